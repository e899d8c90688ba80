protocol: embedded-pi
version: 1
description: >
  The demo firmware of the CooCox Embedded Pi, over a UART at 115200 baud with 1 stop bit.
  Its own hosts disagree on the parity, so try even and none.

byte-order: little
timeout: 1s

request:
  - const: 0xa5
  - opcode: u24be # group, module, function
  - length: u8
  - payload
  - const: 0x5a
reply:
  - const: 0x00
  - status: u16be
  - {length: u8, omit-empty: true}
  - payload
status: {ack: 0xc9a3, nack: 0xb6dc}

module-mask: 0xffff00
faults: {unknown-module: silence}
greeting: true

# The firmware never times out. This many zeros outlast any frame that was cut short, and fail its last byte.
sync: {send: 0x00, repeat: 260}

types:
  - name: motor
    description: One of the two DC motors.
    type: u8
    values:
      - {name: A, value: 1}
      - {name: B, value: 2}
  - name: direction
    description: The way that a motor turns.
    type: u8
    values:
      - {name: forward, value: 0}
      - {name: backward, value: 1}

commands:
  # The system module.
  - name: version
    opcode: 0x000002
    description: Gives the firmware's name and version.
    results:
      - {name: version, list: text, min-count: 1}
  - name: reset
    opcode: 0x000003
    description: Restarts the board.
    answered: false
    resets: true

  # The motor module.
  - name: DC init
    opcode: 0x400001
    description: Sets up the PWM for a DC motor.
    arguments:
      - {name: motor, type: motor}
      - {name: frequency, type: u32}
      - {name: duty, type: u8}
  - name: DC speed
    opcode: 0x400002
    description: Sets a DC motor's speed. It is refused until a motor has been set up.
    arguments:
      - {name: motor, type: motor}
      - {name: speed, type: u32}
  - name: DC run
    opcode: 0x400003
    description: Starts a DC motor. It is refused until a motor has been set up.
    arguments:
      - {name: motor, type: motor}
      - {name: direction, type: direction}
  - name: DC stop
    opcode: 0x400004
    description: Stops a DC motor.
    arguments:
      - {name: motor, type: motor}
  - name: stepper init
    opcode: 0x400005
    description: Sets up the stepper motor, and starts the timer that the ultrasonic sensor needs too.
  - name: stepper speed
    opcode: 0x400006
    description: Sets the stepper motor's speed.
    arguments:
      - {name: interval, type: u32, description: Milliseconds between steps; 0 stops.}
  - name: stepper run
    opcode: 0x400007
    description: Moves the stepper motor. It is refused until a motor has been set up.
    arguments:
      - {name: direction, type: direction}
      - {name: steps, type: u32}
  - name: stepper stop
    opcode: 0x400008
    description: Stops the stepper motor.
  - name: motor current
    opcode: 0x400009
    description: Measures the current of one motor, or of both.
    arguments:
      - {name: motor, type: u8, min: 1, description: "1 is A, 2 is B, and 3 or more is both."}
    results:
      - {name: currents, list: u32, min-count: 1, max-count: 2, description: "Each is the ADC's count times 2200 / 4096, with A first."}
  - name: servo angle
    opcode: 0x40000a
    description: Turns the servo.
    arguments:
      - {name: degrees, type: i32}
  - name: servo speed
    opcode: 0x40000b
    description: Sets the servo's speed.
    arguments:
      - {name: speed, type: u32}

  # The TinkerKit module.
  - name: digital write
    opcode: 0x400101
    description: Sets a TinkerKit output.
    arguments:
      - {name: output, type: u8, max: 5, description: "In order: D11, D10, D9, D6, D5 and D3."}
      - {name: level, type: u8}
  - name: digital read
    opcode: 0x400102
    description: Reads a TinkerKit input. For input 2 the demo firmware samples A3.
    arguments:
      - {name: input, type: u8, max: 5, description: A0 to A5.}
    results:
      - {name: level, type: u8}
  - name: analog read
    opcode: 0x400103
    description: Measures a TinkerKit input.
    arguments:
      - {name: input, type: u8, max: 3, description: A0 to A3.}
    results:
      - {name: count, type: u32, description: "It has 12 bits, and full scale is 3.3 V."}

  # The ultrasonic module.
  - name: ultrasonic init
    opcode: 0x400201
    description: Sets up the ultrasonic sensor.
  - name: ultrasonic distance
    opcode: 0x400202
    description: Gives the distance, which stays 0 until stepper init has run.
    results:
      - {name: centimetres, type: u16}
  - name: ultrasonic stop
    opcode: 0x400203
    description: Stops the ultrasonic sensor.

  # The compass module.
  - name: compass init
    opcode: 0x400401
    description: Sets up the compass. It is refused if that fails.
  - name: compass heading
    opcode: 0x400402
    description: Asks for the heading. The demo firmware acknowledges, and sends none.
  - name: compass stop
    opcode: 0x400403
    description: Stops the compass.

  # The RGB module, which only the RGB demo has. That firmware keeps just the last colour lit.
  - name: set red
    opcode: 0x400501
    description: Sets the red of the RGB LED.
    arguments: &level
      - {name: level, type: u8, description: The duty in percent is (255 - level) * 100 / 255.}
  - name: set green
    opcode: 0x400502
    description: Sets the green of the RGB LED.
    arguments: *level
  - name: set blue
    opcode: 0x400503
    description: Sets the blue of the RGB LED.
    arguments: *level
