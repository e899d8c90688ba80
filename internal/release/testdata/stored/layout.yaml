version: 1
dma-layouts:
  - title: STM32 DMA3 controller (LPDMA, GPDMA and HPDMA)
    compatibles:
      - st,stm32mp25-dma3
    cell-counts: [3]
    cells:
      - name: request
        description: the request line
        role: request
      - name: channel-needs
        description: the channel needs, by which one is picked
        fields:
          - name: priority
            bits: 0-1
            description: Priority
            values:
              - {value: 0, name: low-light, description: 'low light, the smallest share among the low priorities'}
              - {value: 1, name: low-medium, description: low medium}
              - {value: 2, name: low-heavy, description: low heavy}
              - {value: 3, name: high, description: high}
          - name: fifo-size
            bits: 4-7
            description: FIFO size
            values:
              - {value: 0, name: any, description: any}
              - {value: 2, name: 8-bytes, description: 8 bytes}
              - {value: 4, name: 32-bytes, description: 32 bytes}
              - {value: 6, name: 128-bytes, description: 128 bytes}
              - {value: 7, name: 256-bytes, description: 256 bytes}
      - name: transfer-settings
        description: the transfer settings
        fields:
          - name: source-increment
            bits: 0
            description: Source increment
            values:
              - {value: 0, name: "off", description: 'no step, so that a burst stays at one address'}
              - {value: 1, name: "on", description: step through the addresses}
          - name: source-port
            bits: 1
            description: Source port
            values:
              - {value: 0, name: "0", description: port 0}
              - {value: 1, name: "1", description: port 1}
          - name: destination-increment
            bits: 4
            description: Destination increment
            values:
              - {value: 0, name: "off", description: 'no step, so that a burst stays at one address'}
              - {value: 1, name: "on", description: step through the addresses}
          - name: destination-port
            bits: 5
            description: Destination port
            values:
              - {value: 0, name: "0", description: port 0}
              - {value: 1, name: "1", description: port 1}
          - name: request-size
            bits: 8
            description: Request size
            values:
              - {value: 0, name: burst, description: burst}
              - {value: 1, name: block, description: block}
          - name: flow-control
            bits: 9
            description: Flow control
            values:
              - {value: 0, name: controller, description: by the controller}
              - {value: 1, name: peripheral, description: by the peripheral}
          - name: completion-event
            bits: 12-13
            description: Completion event
            values:
              - {value: 0, name: block, description: 'block, at the end of each'}
              - {value: 2, name: item, description: 'item, at the end of each in the linked list'}
              - {value: 3, name: channel, description: 'channel, at the end of the list'}
