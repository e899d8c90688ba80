# yaml-language-server: $schema=../docs/schema/registers.schema.json
chip: DS1338
version: 1
description: A clock and calendar with 56 bytes of memory, all kept by a battery.

i2c: {address: 0x68}

registers:
  - name: SECONDS
    address: 0
    fields:
      - &units {name: UNITS, lsb: 0, width: 4}
      - {name: TENS, lsb: 4, width: 3}
      - {name: CH, lsb: 7, description: Halts the clock.}
  - {name: MINUTES, address: 1, fields: [*units, {name: TENS, lsb: 4, width: 3}]}
  - name: HOURS
    address: 2
    fields:
      - *units
      - {name: TEN, lsb: 4, description: Adds ten hours.}
      - {name: TWENTY_OR_PM, lsb: 5, description: "Adds twenty hours, or with H12 marks the afternoon."}
      - {name: H12, lsb: 6, description: Counts hours from 1 to 12.}
  - {name: DAY, address: 3, description: "The day of the week, from 1.", fields: [{name: DAY, lsb: 0, width: 3}]}
  - {name: DATE, address: 4, fields: [*units, {name: TENS, lsb: 4, width: 2}]}
  - {name: MONTH, address: 5, fields: [*units, {name: TEN, lsb: 4}]}
  - {name: YEAR, address: 6, fields: [*units, {name: TENS, lsb: 4, width: 4}]}
  - name: CONTROL
    address: 7
    reset: 0xb3
    fields:
      - name: RS
        lsb: 0
        width: 2
        description: The rate of the square wave.
        values: [{name: Hz1, value: 0}, {name: Hz4096, value: 1}, {name: Hz8192, value: 2}, {name: Hz32768, value: 3}]
      - {name: SQWE, lsb: 4, description: Puts the square wave on the output pin.}
      - {name: OSF, lsb: 5, on-write: zero-to-clear, description: "The oscillator has stopped, so the time may be wrong."}
      - {name: OUT, lsb: 7, description: The level of the output pin without the square wave.}
  - {name: RAM, address: 8, count: 56}

bursts:
  - {name: TIME, from: SECONDS, to: YEAR, access: read-write, description: The date and time at one instant.}
