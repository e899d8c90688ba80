# yaml-language-server: $schema=../docs/schema/registers.schema.json
chip: ADXL345
version: 1
description: The measuring registers of an accelerometer with three axes.

spi: {read: 0x80, burst: 0x40}
i2c: {address: 0x53}
byte-order: little
addresses-count: bytes

registers:
  - {name: DEVID, address: 0x00, access: read-only, reset: 0xe5}
  - {name: OFS, address: 0x1e, count: 3, signed: true, reset: 0, description: "What is added to X, Y and Z, in 64ths of g."}
  - name: BW_RATE
    address: 0x2c
    reset: 0x0a
    fields:
      - {name: RATE, lsb: 0, width: 4, description: "15 gives 3200 samples a second, and each step down halves that."}
      - {name: LOW_POWER, lsb: 4, description: Saves power at the cost of noise.}
  - name: POWER_CTL
    address: 0x2d
    reset: 0
    fields:
      - {name: WAKEUP, lsb: 0, width: 2, description: "0 gives 8 samples a second in sleep, and each step up halves that."}
      - {name: SLEEP, lsb: 2}
      - {name: MEASURE, lsb: 3, description: Leaves standby.}
      - {name: AUTO_SLEEP, lsb: 4}
      - {name: LINK, lsb: 5}
  - name: INT_SOURCE
    address: 0x30
    access: read-only
    reset: 0x02
    fields:
      - {name: OVERRUN, lsb: 0}
      - {name: WATERMARK, lsb: 1}
      - {name: FREE_FALL, lsb: 2, on-read: clear}
      - {name: INACTIVITY, lsb: 3, on-read: clear}
      - {name: ACTIVITY, lsb: 4, on-read: clear}
      - {name: DOUBLE_TAP, lsb: 5, on-read: clear}
      - {name: SINGLE_TAP, lsb: 6, on-read: clear}
      - {name: DATA_READY, lsb: 7, description: There is a sample that has not been read.}
  - name: DATA_FORMAT
    address: 0x31
    reset: 0
    fields:
      - name: RANGE
        lsb: 0
        width: 2
        values: [{name: G2, value: 0}, {name: G4, value: 1}, {name: G8, value: 2}, {name: G16, value: 3}]
      - {name: JUSTIFY, lsb: 2, description: Moves samples to the top of their registers.}
      - {name: FULL_RES, lsb: 3, description: Keeps 256 steps to a g in every range.}
      - {name: INT_INVERT, lsb: 5}
      - {name: THREE_WIRE, lsb: 6, description: Uses one SPI line for both directions.}
      - {name: SELF_TEST, lsb: 7}
  - {name: DATAX, address: 0x32, bits: 16, access: read-only, signed: true}
  - {name: DATAY, address: 0x34, bits: 16, access: read-only, signed: true}
  - {name: DATAZ, address: 0x36, bits: 16, access: read-only, signed: true}

bursts:
  - {name: SAMPLE, from: DATAX, to: DATAZ, description: All three axes at one instant.}
