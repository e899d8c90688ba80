# Linux's binding for the DMAMUX gives only the number of cells. This layout supplies their meaning:
# the request, and then the last two cells of the st,stm32-dma behind it.
version: 1
dma-layouts:
  - title: STM32 DMA request multiplexer
    compatibles: ["st,stm32h7-dmamux"]
    cells:
      - name: request
        description: The multiplexer's input
        role: request
        limit: dma-requests
      - name: config
        description: The configuration of the channel that the request is routed to
        fields:
          - {name: peripheral-increment, bits: 9}
          - {name: memory-increment, bits: 10}
          - name: peripheral-increment-offset-size
            bits: 15
            values:
              - {value: 0, name: linked, description: the size of an item}
              - {value: 1, name: fixed, description: four bytes}
          - name: priority
            bits: 16-17
            values:
              - {value: 0, name: low}
              - {value: 1, name: medium}
              - {value: 2, name: high}
              - {value: 3, name: very-high}
      - name: features
        description: The use of that channel's FIFO, and its handshake
        fields:
          - name: fifo-threshold
            bits: 0-1
            values:
              - {value: 0, name: quarter-full}
              - {value: 1, name: half-full}
              - {value: 2, name: three-quarters-full}
              - {value: 3, name: full}
          - {name: direct-mode, bits: 2, description: Bypass the FIFO}
          - {name: alternative-acknowledge, bits: 4, description: End the acknowledge with the transfer}
