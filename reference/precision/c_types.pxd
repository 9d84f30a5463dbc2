# What the names of c_types.py mean to the compiler, and the types of the constants. Nothing here computes.

from cpython.exc cimport PyErr_CheckSignals as check_for_interrupt
from libc.math cimport sqrt as sqrt_of_double, sqrtl as sqrt_of_long_double

ctypedef double Double
ctypedef long double LongDouble
ctypedef bint Flag
ctypedef int Int
ctypedef Py_ssize_t Index
ctypedef unsigned long long Word

cdef extern from *:
    ctypedef unsigned long long DoubleWord "__uint128_t"
    Int leading_zeros "__builtin_clzll" (Word word)
    const Word SOURCE_CHECKSUM

cdef struct Wide:
    DoubleWord magnitude
    Int exponent
    Flag negative

cdef struct X87:
    Word significand
    Int exponent
    Flag negative

ctypedef Py_ssize_t[::1] Indices
ctypedef unsigned long long[::1] Words
ctypedef object[::1] Objects
ctypedef X87[::1] Records
ctypedef X87[256] HashTable
ctypedef unsigned char[:, ::1] Marks

ctypedef fused Real:
    Double
    LongDouble
    X87
    object

cdef Wide[6] LONG_SINE, LONG_COSINE, SHORT_EXPONENTIAL
cdef Wide[4] SHORT_SINE, SHORT_COSINE
cdef Wide[7] SINE_AT_NODE, COSINE_AT_NODE
cdef Wide[11] LONG_EXPONENTIAL
cdef Wide[32] POWER_LESS_ONE_AT_NODE
cdef Wide ONE, LN_2, LOG2_E, ROOT_TWO
cdef HashTable EMPTY_HASH_TABLE
cdef DoubleWord QUARTER_TURN
cdef Word WHOLE_WORD, TOP_BIT
cdef Int ZERO_EXPONENT, LEAST_EXPONENT, GREATEST_EXPONENT, SPECIAL_EXPONENT
