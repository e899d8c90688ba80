# yaml-language-server: $schema=docs/schema/regsmith.schema.json
version: 1
targets:
  - input: testdata/stm32f103.svd
    output: out/stm32f103
    packages:
      TIM2: tim
      DMA1: dma
