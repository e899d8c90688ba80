# yaml-language-server: $schema=docs/schema/regsmith.schema.json
version: 1
targets:
  - input: testdata/stm32f103.svd
    output: out/stm32f103
    host: true
    packages:
      TIM2: tim
      DMA1: dma
  - input: builtin:stm32-usart
    output: out/stm32usart
  - input: builtin:embedded-pi
    output: out/embeddedpi
  - input: builtin:pl330
    output: out/pl330
  - input: testdata/kiln.yaml
    output: out/kiln
