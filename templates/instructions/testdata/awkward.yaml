# Names that Go, go vet or the generated code would claim, text that tries to be code, and the widest operands.
instruction-set: "awkward */ \"set\""
version: 1
description: "first\n//go:build ignore\n+build ignore"
byte-order: little
types:
  - name: instruction
    type: u24
    fields:
      - {name: string, lsb: 0, values: [{name: "on", value: 1}]}
      - {name: read byte, lsb: 1, width: 23, values: [{name: "0", value: 0}, {name: "a\"b\\", value: 0x7fffff}]}
  - {name: unused, type: u32, values: [{name: größte, value: 0xffffffff}]}
instructions:
  - {name: decode, size: 1, opcode: 0x00}
  - {name: 2dup, size: 1, opcode: 0x01, description: "`` */ ''"}
  - name: "func\nmain"
    size: 8
    opcode: 0x8000000000000002
    operands:
      - {name: size, lsb: 7, width: 24, type: instruction}
      - {name: append, lsb: 31, width: 32, minus-one: true}
      - {name: type, lsb: 6, min: 1}
