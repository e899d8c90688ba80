# yaml-language-server: $schema=docs/schema/regsmith.schema.json
version: 1
targets:
  - input: testdata/stm32f103.svd
    output: out/stm32f103
    host: true
    # For examples/cortexm. These memories fit both a Blue Pill and QEMU's stm32vldiscovery.
    tinygo:
      cpu: cortex-m3
      flash: {origin: 0x08000000, size: 64K}
      ram: {origin: 0x20000000, size: 8K}
      clock: 8000000
      console: semihosting
    packages:
      TIM2: tim
      DMA1: dma

  - {input: builtin:stm32-usart, output: out/stm32usart}
  - {input: builtin:embedded-pi, output: out/embeddedpi}
  - {input: builtin:stk500v1, output: out/stk500v1}
  - {input: builtin:stk500v2, output: out/stk500v2}
  - {input: builtin:esp-rom, output: out/esprom}
  - {input: builtin:modbus-rtu, output: out/modbusrtu}
  - {input: testdata/kiln.yaml, output: out/kiln}
  - {input: testdata/protocols/logger.yaml, output: out/logger}
  - {input: builtin:pl330, output: out/pl330}

  - {input: testdata/tmp105.yaml, output: out/tmp105, host: true}
  - {input: testdata/ds1338.yaml, output: out/ds1338}
  - {input: testdata/ili9325.yaml, output: out/ili9325}
  - {input: testdata/adxl345.yaml, output: out/adxl345}

  - input: testdata/dma/st,stm32-dma.yaml
    output: out/stm32dma
  - input: testdata/dma/st,stm32-dma-v1.yaml
    output: out/stm32dmav1
  - input: testdata/dma/st,stm32-dma-v2.yaml
    output: out/stm32dmav2
  - input: testdata/dma/st,stm32-dma-v2bis.yaml
    output: out/stm32dmav2bis
  - input: testdata/dma/st,stm32-bdma.yaml
    output: out/stm32bdma
  - input: testdata/dma/st,stm32-mdma.txt
    output: out/stm32mdma
  - input: testdata/dma/st,stm32-dma3.yaml
    output: out/stm32dma3
  - input: testdata/dma/st,stm32-dmamux.yaml
    output: out/stm32dmamux
  - input: testdata/dma/snps,dma-spear1340.yaml
    output: out/dwdma
  - input: testdata/dma/arm,pl330.yaml
    output: out/pl330dma
  # The compiled tree, so that generating needs no dtc.
  - input: testdata/board.dtb
    output: out/board
    bindings: [testdata/dma]
