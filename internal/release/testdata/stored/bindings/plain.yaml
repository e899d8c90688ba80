version: 1
dma-layouts:
  - title: Arm PL330 DMA controller
    compatibles:
      - arm,pl330
      - arm,primecell
    cell-counts: [1]
    cells:
      - name: request
        description: the request that the client raises, from 0 to 31
        role: request
        min: 0
        max: 31
