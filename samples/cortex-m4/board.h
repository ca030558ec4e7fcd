/* The little that the sample needs of a board. Text and the exit status go by semihosting. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

void board_print(const char *text);

void board_print_number(uint32_t number);

/* Calls a function, and returns how many bytes of stack it wrote. */
uint32_t board_stack_of(void (*function)(void));

#endif
