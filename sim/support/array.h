#ifndef SUPPORT_ARRAY_H
#define SUPPORT_ARRAY_H

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
