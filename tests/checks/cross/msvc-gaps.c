/* What Microsoft's C runtime gives Rust's code and MinGW's does not. */
int _fltused;

/* Exceptions name their types through the address of this table, and never call through it. */
const void *type_info_table[1] __asm__("\"??_7type_info@@6B@\"") = {0};

__asm__(".text\n.globl __chkstk\n__chkstk: jmp ___chkstk_ms");
