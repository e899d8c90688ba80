# Written for regsmith, in the form of a Linux dt-schema binding.
%YAML 1.2
---
$id: http://devicetree.org/schemas/dma/snps,dma-spear1340.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Synopsys DesignWare AHB DMA controller

properties:
  compatible:
    const: snps,dma-spear1340

  "#dma-cells":
    enum: [3, 4]
    description: |
      The first cell is the request line. The second cell is the memory master,
      and the third cell is the peripheral master: the AHB ports that the two
      ends of a transfer use. The fourth cell is a mask of the channels that the
      client may be given.
