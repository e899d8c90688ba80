version: 1
targets:
  - output: chip
    chips: {stm32f405: f405.yaml, stm32f446: f446.yaml}
    views:
      serial: [USART*, UART*]
  - input: rp2040.svd
    output: rp2040
    atomic: {set: 0x2000, clear: 0x3000, toggle: 0x1000, except: [SIO, PPB]}
    tinygo:
      cpu: cortex-m0plus
      flash: {origin: 0x10000000, size: 2M}
      ram: {origin: 0x20000000, size: 256K}
      clock: 6500000
      console: semihosting
