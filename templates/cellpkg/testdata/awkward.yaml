# Names that clash with each other, with the fixed names and with Go, and text that tries to leave its comment.
version: 1
dma-layouts:
  - compatibles: ["acme,\"quoted\"\nline", "*/ evil"]
    cell-counts: [2, 4, 7]
    cells:
      - {name: spec, description: "x\n//go:build ignore\n+build ignore", values: [{value: 0, name: decode}, {value: 0xffffffff, name: "!"}]}
      - name: string
        fields:
          - {name: string, bits: 0}
          - {name: undocumented, bits: 1, values: [{value: 0, name: a}, {value: 1, name: reserved}]}
          - {name: "9 lives", bits: 2-3, values: [{value: 1, name: a-b}, {value: 2, name: a_b}]}
          - {name: spec, bits: 4-5, values: [{value: 0, name: reserved}, {value: 1, name: reserved}]}
          - {name: "", bits: 6-9, min: 3, max: 9, values: [{value: 15, name: any}]}
          - {name: some, bits: 10-13, max: 9, values: [{value: 0, name: least}, {value: 9, name: most}]}
          - {name: größe, bits: 31, min: 1}
      - {name: cell-count, min: 1, max: 0xfffffffe}
      - {name: decode, fields: [{name: decode, bits: 0-31, values: [{value: 1, name: one}, {value: 2, name: "2"}]}]}
      - {name: "類", fields: [{name: compatibles, bits: 0-15, values: [{value: 1, name: ""}]}, {name: type, bits: 16-31}]}
      - {name: "語"}
      - {}
  - compatibles: ["acme,main"]
    cell-counts: 1
    cells: [{name: a}, {name: b, min: 1}]
  - compatibles: ["acme,errors"]
    cell-counts: 3
    cells: [{name: a}]
