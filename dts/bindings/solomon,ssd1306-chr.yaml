# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1306-chr.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SSD1306-family OLED panel on I2C or SPI, as a character device

maintainers:
  - Ssd1306 maintainers <maintainers@users.noreply.ssd1306.example>

description: |
  Extends the kernel's display/solomon,ssd1307fb.yaml.

  Use a compatible that ends in -chr, with no fallback. The kernel's ssd130x
  claims most of the plain forms too, and takes the panel wherever it is built.

  A node with only compatible and reg is an upright module with the chip's
  usual glass. solomon,width and solomon,height alone pick the preset for that
  glass. A node with any of the wiring properties (solomon,com-*,
  solomon,segment-no-remap, solomon,col-offset, solomon,page-offset) has the
  meaning and the defaults that the kernel's binding gives it.

  An alias oledN gives the panel's device node the number N.

properties:
  compatible:
    oneOf:
      - enum:
          - chipwealth,ch1115-chr
          - sinowealth,sh1106-chr
          - sinowealth,sh1107-chr
          - solomon,ssd1305-chr
          - solomon,ssd1306-chr
          - solomon,ssd1309-chr
          - solomon,ssd1312-chr
          - solomon,ssd1315-chr
          - solomon,ssd1316-chr
      - description: An SSD1306 that is also /dev/mseSSD1306.
        const: trec,mseSSD1306
      - description: The plain forms, for trees that are shared with other drivers.
        enum:
          - sinowealth,sh1106
          - solomon,ssd1305
          - solomon,ssd1306
          - solomon,ssd1309
          - solomon,ssd1315
          - solomon,ssd1316

  reg:
    maxItems: 1

  label:
    description: Names the device node, so that "front" gives /dev/ssd1306-front.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description: Degrees by which the picture is turned clockwise.

  dc-gpios:
    maxItems: 1
    description: The D/C# pin, which SPI needs. High is pixels.

  spi-max-frequency: true

  proxy:
    type: object
    description:
      An I2C bus with an ideal chip at 0x3c and 0x3d, whose picture the panel
      shows. A child gives that chip to another driver.

  reset-gpios:
    maxItems: 1
    description: The RES# pin, so flag it active low.

  vcc-supply:
    description: Feeds the module.

  vbat-supply:
    description: Feeds the charge pump.

  solomon,external-vcc:
    type: boolean
    description: The board supplies the panel voltage, so the charge pump stays off.

  solomon,internal-iref:
    type: boolean
    description:
      Selects the internal current reference, for a module that has no resistor
      on IREF and is very dim without it.

  solomon,ignore-nak:
    type: boolean
    description:
      The module never acknowledges. The adapter must be able to carry on
      regardless, as i2c-gpio can.

  solomon,no-detect:
    type: boolean
    description: Turns off the read-back test that finds an SH1106 sold as another chip.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 8
    maximum: 132
    description: Pixels across the glass; 128 by default, and 96 on an SSD1316.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 16
    maximum: 128
    description: Pixels down the glass; 64 by default, 32 on an SSD1316 and 128 on an SH1107.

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
      not:
        properties:
          compatible:
            contains:
              const: sinowealth,sh1107-chr
    then:
      properties:
        solomon,height:
          maximum: 64

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1316
              - solomon,ssd1316-chr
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
                - sinowealth,sh1106-chr
                - solomon,ssd1305
                - solomon,ssd1305-chr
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
            compatible = "solomon,ssd1306-chr";
            reg = <0x3c>;
        };

        oled@3d {
            compatible = "solomon,ssd1316-chr";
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
            compatible = "solomon,ssd1305-chr";
            reg = <0x3c>;
            solomon,width = <128>;
            solomon,height = <64>;
            solomon,page-offset = <0>;
            solomon,col-offset = <4>;
            solomon,com-invdir;
        };
    };
