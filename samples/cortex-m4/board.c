#include "board.h"

#include <stddef.h>

enum { SYS_WRITE0 = 0x04, SYS_EXIT = 0x18, EXITED = 0x20026, FAILED = 0x20023 };
enum { PAINTED_WORDS = 512 };
#define PAINT 0xc1f6e4a5u
#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xe000ed88u)

extern char data_start[], data_end[], data_image[], bss_start[], bss_end[];

int main(void);
void board_start(void);

static void ask_host(uintptr_t operation, uintptr_t argument) {
  register uintptr_t r0 __asm__("r0") = operation;
  register uintptr_t r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void crash(void) {
  board_print("the processor faulted\n");
  ask_host(SYS_EXIT, FAILED);
}

/* Reset, the non-maskable interrupt and the hard fault. The linker puts the stack before them. */
__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    board_start, crash, crash};

void board_start(void) {
  COPROCESSOR_ACCESS |= 0xfu << 20; /* Switches the floating-point unit on. */
  __asm__ volatile("dsb; isb");
  for (size_t i = 0; i < (uintptr_t)data_end - (uintptr_t)data_start; i++) {
    data_start[i] = data_image[i];
  }
  for (size_t i = 0; i < (uintptr_t)bss_end - (uintptr_t)bss_start; i++) {
    bss_start[i] = 0;
  }
  ask_host(SYS_EXIT, main() == 0 ? EXITED : FAILED);
}

void board_print(const char *text) {
  ask_host(SYS_WRITE0, (uintptr_t)text);
}

void board_print_number(uint32_t number) {
  char digits[11] = {0};
  char *first = &digits[10];
  do {
    *--first = (char)('0' + number % 10);
    number /= 10;
  } while (number > 0);
  board_print(first);
}

uint32_t board_stack_of(void (*function)(void)) {
  volatile uint32_t *top = NULL;
  __asm__ volatile("mov %0, sp" : "=r"(top));
  for (int i = 1; i <= PAINTED_WORDS; i++) {
    top[-i] = PAINT;
  }
  function();
  int depth = PAINTED_WORDS;
  while (depth > 0 && top[-depth] == PAINT) {
    depth--;
  }
  return 4 * (uint32_t)depth;
}
