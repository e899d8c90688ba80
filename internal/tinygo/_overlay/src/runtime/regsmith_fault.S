// The entry point of a HardFault, added by regsmith. TinyGo's own assumes a vector table at address 0 and a fault on
// the main stack, and reads registers that a Cortex-M0 lacks.

.syntax unified
.cfi_sections .debug_frame

.section .text.regsmith_HardFault
.global regsmith_HardFault
.type regsmith_HardFault, %function
regsmith_HardFault:
    .cfi_startproc
    // Bit 2 of the return value says on which stack the core saved the registers.
    mov r1, sp
    mov r2, lr
    lsls r2, r2, #29
    bpl 1f
    mrs r1, psp
1:
    // The main stack is at the bottom of RAM. If the registers lie beneath it, they were lost.
    movs r0, #0
    ldr r2, =_stack_bottom
    cmp r1, r2
    blo 2f
    ldr r0, [r1, #24]
2:
    ldr r2, =_stack_top
    mov sp, r2
    bl regsmith_reportFault
    .cfi_endproc
.size regsmith_HardFault, .-regsmith_HardFault
.ltorg
