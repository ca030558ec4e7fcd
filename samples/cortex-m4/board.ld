/* The memory of Arm's MPS2 board with a Cortex-M4 (AN386). */
MEMORY {
  flash (rx) : ORIGIN = 0x00000000, LENGTH = 256K
  ram (rw) : ORIGIN = 0x20000000, LENGTH = 64K
}

ENTRY(board_start)

SECTIONS {
  .text : {
    LONG(ORIGIN(ram) + LENGTH(ram))
    KEEP(*(.vectors))
    *(.text* .rodata*)
  } > flash
  .ARM.exidx : { *(.ARM.exidx*) } > flash
  .data : {
    data_start = .;
    *(.data*)
    data_end = .;
  } > ram AT > flash
  data_image = LOADADDR(.data);
  .bss : {
    bss_start = .;
    *(.bss* COMMON)
    bss_end = .;
  } > ram
}
