# Written for regsmith, in the form of a Linux dt-schema binding.
%YAML 1.2
---
$id: http://devicetree.org/schemas/dma/arm,pl330.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Arm PL330 DMA controller

properties:
  compatible:
    items:
      - const: arm,pl330
      - const: arm,primecell

  "#dma-cells":
    const: 1
    description: The cell is the request that the client raises, from 0 to 31.
