# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1306-chr.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SSD1306-family OLED panel on I2C, as a character device

maintainers:
  - Ssd1306 maintainers <maintainers@users.noreply.ssd1306.example>

description: |
  Extends the kernel's display/solomon,ssd1307fb.yaml with three compatibles
  and with rotation, label and solomon,external-vcc.

  A node with only compatible and reg is an upright module with the chip's
  usual glass. solomon,width and solomon,height alone pick the preset for that
  glass. A node with any of the wiring properties (solomon,com-*,
  solomon,segment-no-remap, solomon,col-offset, solomon,page-offset) has the
  meaning and the defaults that the kernel's binding gives it.

  An alias oledN gives the panel's device node the number N.

properties:
  compatible:
    enum:
      - sinowealth,sh1106
      - solomon,ssd1305
      - solomon,ssd1306
      - solomon,ssd1309
      - solomon,ssd1315
      - solomon,ssd1316
      - trec,mseSSD1306

  reg:
    maxItems: 1

  label:
    description: Names the device node, so that "front" gives /dev/ssd1306-front.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description: Degrees by which the picture is turned clockwise.

  reset-gpios:
    maxItems: 1

  vbat-supply:
    description: Feeds the charge pump.

  solomon,external-vcc:
    type: boolean
    description: The board supplies the panel voltage, so the charge pump stays off.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 8
    maximum: 132
    description: Pixels across the glass; 128 by default, and 96 on an SSD1316.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 16
    maximum: 64
    description: Pixels down the glass; 64 by default, and 32 on an SSD1316.

  solomon,lookup-table:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    maxItems: 4
    description: As in the kernel's binding.

patternProperties:
  "^solomon,(com-invdir|com-lrremap|com-seq|segment-no-remap|area-color-enable|low-power)$":
    type: boolean
    description: As in the kernel's binding.

  "^solomon,(col-offset|com-offset|page-offset|prechargep1|prechargep2|dclk-div|dclk-frq)$":
    $ref: /schemas/types.yaml#/definitions/uint32
    description: As in the kernel's binding.

required:
  - compatible
  - reg

allOf:
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1316
    then:
      properties:
        solomon,height:
          maximum: 39

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - sinowealth,sh1106
                - solomon,ssd1305
    then:
      properties:
        solomon,width:
          maximum: 128

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@3c {
            compatible = "solomon,ssd1306";
            reg = <0x3c>;
        };

        oled@3d {
            compatible = "solomon,ssd1316";
            reg = <0x3d>;
            label = "front";
            rotation = <180>;
            solomon,width = <128>;
            solomon,height = <32>;
            solomon,external-vcc;
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@3c {
            compatible = "solomon,ssd1305";
            reg = <0x3c>;
            solomon,width = <128>;
            solomon,height = <64>;
            solomon,page-offset = <0>;
            solomon,col-offset = <4>;
            solomon,com-invdir;
        };
    };
