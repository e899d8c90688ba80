version: 1
targets:
  - input: shapes.svd
    output: shapes
    import-path: example.com/scratch/shapes
    package: chip
    patches: [patch.yaml]
    only: [UNIT*, EXTRA]
    host: true
    packages:
      EXTRA: more
  - input: kiln.yaml
    output: kiln
  - input: sequencer.yaml
    output: sequencer
  - input: layout.yaml
    output: layout
  - input: bindings/prose.yaml
    output: renamed
    rename:
      channel: Stream
      config.priority: Level
  - input: board.dtb
    output: board
    bindings: [bindings]
lint:
  disable: [odd-size]
