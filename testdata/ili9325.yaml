# yaml-language-server: $schema=../docs/schema/registers.schema.json
chip: ILI9325
version: 1
description: The power and display registers of a controller for LCD panels of 240 by 320 pixels.

indexed: true
bits: 16

registers:
  - {name: ID, address: 0x00, access: read-only, reset: 0x9325}
  - name: DISPLAY
    address: 0x07
    fields:
      - name: D
        lsb: 0
        width: 2
        description: What the source drivers do.
        values: [{name: Halted, value: 0}, {name: Grounded, value: 1}, {name: Unlit, value: 2}, {name: Image, value: 3}]
      - {name: CL, lsb: 3, description: Shows eight colours only.}
      - {name: DTE, lsb: 4, description: "With GON, lets the gates scan."}
      - {name: GON, lsb: 5, description: Turns the gate drivers on.}
      - {name: BASEE, lsb: 8, description: Shows the base image.}
      - {name: PTDE, lsb: 12, count: 2, description: Shows a partial image.}
  - name: POWER1
    address: 0x10
    fields:
      - {name: STB, lsb: 0, description: Standby.}
      - {name: SLP, lsb: 1, description: Sleep.}
      - {name: AP, lsb: 4, width: 3, description: The current of the amplifiers. They stop at 0.}
      - {name: APE, lsb: 7, description: Turns the power supplies on.}
      - {name: BT, lsb: 8, width: 3, description: The factor of the step-up circuits.}
      - {name: SAP, lsb: 12, description: Turns the source drivers on.}
  - name: POWER2
    address: 0x11
    fields:
      - {name: VC, lsb: 0, width: 3, description: The reference voltage.}
      - {name: DC0, lsb: 4, width: 3, description: The rate of the first step-up circuit.}
      - {name: DC1, lsb: 8, width: 3, description: The rate of the second step-up circuit.}
  - name: POWER3
    address: 0x12
    fields:
      - {name: VRH, lsb: 0, width: 4, description: The gain for the grey-scale voltage.}
      - {name: PON, lsb: 4, description: Turns the gates' low voltage on.}
      - {name: VCIRE, lsb: 7, description: Uses the internal reference.}
  - {name: POWER4, address: 0x13, fields: [{name: VDV, lsb: 8, width: 5, description: The swing of the common electrode.}]}
  - {name: POWER7, address: 0x29, fields: [{name: VCM, lsb: 0, width: 6, description: The high level of the common electrode.}]}
  - {name: FRAME_RATE, address: 0x2b, fields: [{name: FRS, lsb: 0, width: 4, description: Higher is faster.}]}
  - name: GATE_SCAN
    address: 0x60
    fields:
      - {name: SCN, lsb: 0, width: 6, description: "The first gate to scan, in eights."}
      - {name: NL, lsb: 8, width: 6, description: "The number of lines, in eights, less one."}
      - {name: GS, lsb: 15, description: Scans from the last gate to the first.}
  - name: BASE_IMAGE
    address: 0x61
    fields:
      - {name: REV, lsb: 0, description: Inverts the grey scale.}
      - {name: VLE, lsb: 1, description: Allows vertical scrolling.}
      - {name: NDL, lsb: 2, description: The level of the sources outside the image.}
