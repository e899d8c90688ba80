instruction-set: sequencer
version: 1
description: The programs of an imaginary LED sequencer.
byte-order: big

types:
  - name: colour
    type: u8
    values:
      - {name: red, value: 0}
      - {name: green, value: 1}
      - {name: blue, value: 2}

instructions:
  - {name: STOP, size: 1, opcode: 0x00}
  - name: FADE
    description: Takes one colour to a level.
    size: 2
    opcode: 0x4000
    operands:
      - {name: level, lsb: 0, width: 7, max: 100}
      - {name: colour, lsb: 8, width: 2, type: colour}
      - {name: smooth, lsb: 10}
  - name: WAIT
    size: 2
    opcode: 0x8000
    operands:
      - {name: ticks, lsb: 0, width: 12, minus-one: true}
