version: 1
targets:
  - input: vendor/STM32F1xx.pack#STM32F103xx.svd
    output: chip
    patches: [fixes/usart.yaml]
    only: [RCC, GPIO*, USART*, TIM2]
    host: true
    packages:
      TIM2: timer
  - input: board.dtb
    output: board
    bindings: [bindings]
    rename:
      config: Settings
  - input: builtin:stm32-usart
    output: ../loader/v3
    import-path: example.com/loader/v3
    package: loader
lint:
  disable: [register-overlap]
