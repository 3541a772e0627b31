# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/holtek,ht16k33-8x8.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HT16K33 with an 8x8 LED matrix, as a character device

maintainers:
  - Ssd1306 maintainers <maintainers@users.noreply.ssd1306.example>

description:
  Boards differ in how they wire the matrix to the chip, which the kernel's
  holtek,ht16k33 binding cannot say. An alias oledN gives the device node the
  number N.

properties:
  compatible:
    enum:
      - holtek,ht16k33-8x8
      - holtek,ht16k33-8x8-chr

  reg:
    maxItems: 1

  label:
    description: Names the device node, so that "front" gives /dev/ssd1306-front.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description: Degrees by which the picture is turned clockwise.

  holtek,column-shift:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 7
    description: Pixel x of a line is bit (x + shift) % 8 of that line's byte.

  holtek,mirror:
    type: boolean
    description: The columns are wired from right to left.

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        matrix@70 {
            compatible = "holtek,ht16k33-8x8-chr";
            reg = <0x70>;
            rotation = <90>;
            holtek,column-shift = <0>;
            holtek,mirror;
        };
    };
