/* Extended: a Python number with the x87's 80-bit arithmetic, for NumPy's arrays of objects. */

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "../c/module.h"
#include "../c/arithmetic.h"

typedef struct {
    PyObject_HEAD
    wide value;
} Extended;

static PyTypeObject ExtendedType;

#define VALUE(object) (((Extended *)(object))->value)

static PyObject *boxed(wide value)
{
    Extended *number = PyObject_New(Extended, &ExtendedType);
    if (number)
        number->value = value;
    return (PyObject *)number;
}

/* The nearest number to integer * 2^exponent, for an integer of any size. */
static int from_long(PyObject *integer, int exponent, wide *out)
{
    PyObject *text = PyNumber_ToBase(integer, 16);
    const char *digit = text ? PyUnicode_AsUTF8(text) : NULL;
    if (digit) {
        const int negative = *digit == '-';
        pair bits = pair_of(0, 0);
        for (digit += 2 + negative; *digit && exponent < SPECIAL_EXPONENT / 2; digit++) {
            const int value = *digit <= '9' ? *digit - '0' : *digit - 'a' + 10, is_full = bits.high >> 60 != 0;
            bits = pair_left(bits, is_full ? 0 : 4);
            bits.low |= is_full ? value != 0 : value;
            exponent += 4 * is_full;
        }
        *out = extended(normalised(bits, exponent + 127, negative));
    }
    Py_XDECREF(text);
    return digit ? 1 : -1;
}

/* 1 on success, 0 for a type that is not a number of ours, and -1 with an exception. */
INLINE int operand(PyObject *object, wide *out)
{
    if (Py_IS_TYPE(object, &ExtendedType)) {
        *out = VALUE(object);
    } else if (PyFloat_Check(object)) {
        *out = x87_from_double(PyFloat_AS_DOUBLE(object));
    } else if (PyLong_Check(object)) {
        int overflow;
        *out = x87_from_integer(PyLong_AsLongLongAndOverflow(object, &overflow));
        return overflow ? from_long(object, 0, out) : 1;
    } else {
        return 0;
    }
    return 1;
}

#define READ_OPERANDS(left, right)                           \
    wide a, b;                                               \
    int status = operand(left, &a);                          \
    if (status < 1 || (status = operand(right, &b)) < 1)     \
        return status ? NULL : Py_NewRef(Py_NotImplemented)

#define BINARY(name)                                       \
    static PyObject *name(PyObject *left, PyObject *right) \
    {                                                      \
        READ_OPERANDS(left, right);                        \
        return boxed(x87_##name(a, b));                    \
    }

BINARY(add)
BINARY(subtract)
BINARY(multiply)
BINARY(divide)

static PyObject *compare(PyObject *left, PyObject *right, int relation)
{
    READ_OPERANDS(left, right);
    const int order = x87_compare(a, b);
    if (order == UNORDERED)
        return PyBool_FromLong(relation == Py_NE);
    Py_RETURN_RICHCOMPARE(order, 0, relation);
}

static PyObject *negative(PyObject *self) { return boxed(negated(VALUE(self))); }

static PyObject *absolute(PyObject *self) { return VALUE(self).negative ? negative(self) : Py_NewRef(self); }

static int is_true(PyObject *self) { return VALUE(self).high != 0; }

static PyObject *to_float(PyObject *self) { return PyFloat_FromDouble(x87_to_double(VALUE(self))); }

static PyObject *square_root(PyObject *self, PyObject *unused) { return boxed(x87_sqrt(VALUE(self))); }

static PyObject *rounded_down(PyObject *self, PyObject *unused) { return boxed(x87_floor(VALUE(self))); }

/* The integer +-bits * 2^places. */
static PyObject *shifted(uint64_t bits, int places, int negative)
{
    char text[24];
    snprintf(text, sizeof text, "%s%llx", negative ? "-" : "", (unsigned long long)bits);
    PyObject *whole = PyLong_FromString(text, NULL, 16), *count = PyLong_FromLong(places);
    PyObject *result = whole && count ? PyNumber_Lshift(whole, count) : NULL;
    Py_XDECREF(whole);
    Py_XDECREF(count);
    return result;
}

static PyObject *as_integer_ratio(PyObject *self, PyObject *unused)
{
    const wide x = VALUE(self);
    if (is_special(x))
        return PyErr_Format(PyExc_ValueError, "only a finite number is a ratio of integers");
    uint64_t bits = x.high;
    int places = bits ? x.exponent - 63 : 0;
    for (; places < 0 && !(bits & 1); places++)
        bits >>= 1;
    return Py_BuildValue("NN", shifted(bits, places > 0 ? places : 0, x.negative), shifted(1, places < 0 ? -places : 0, 0));
}

static PyObject *to_int(PyObject *self)
{
    const wide x = VALUE(self);
    if (is_special(x))
        return PyErr_Format(PyExc_ValueError, "only a finite number has a whole part");
    const int places = x.exponent - 63;
    return shifted(places >= 0 ? x.high : places > -64 ? x.high >> -places : 0, places > 0 ? places : 0, x.negative);
}

/* Equal numbers hash alike, in this type or any other: Python's hash is the value modulo 2^bits - 1. */
static Py_hash_t hash(PyObject *self)
{
    const wide x = VALUE(self);
    const int bits = sizeof(Py_hash_t) == 8 ? 61 : 31, turn = ((x.exponent - 63) % bits + bits) % bits;
    const uint64_t modulus = ((uint64_t)1 << bits) - 1, residue = x.high % modulus;
    const Py_hash_t size = is_special(x) ? 314159 : (Py_hash_t)((residue << turn & modulus) | residue >> (bits - turn));
    return !x.negative ? size : size == 1 ? -2 : -size;
}

static PyObject *text(PyObject *self)
{
    const wide x = VALUE(self);
    char digits[48];
    if (is_special(x) || !x.high)
        snprintf(digits, sizeof digits, "%s", is_nan(x) ? "nan" : x.high ? "inf" : "0");
    else
        snprintf(digits, sizeof digits, "0x%llxp%d", (unsigned long long)x.high, (int)x.exponent - 63);
    return PyUnicode_FromFormat("Extended(%s%s)", x.negative && !is_nan(x) ? "-" : "", digits);
}

static PyObject *reduce(PyObject *self, PyObject *unused)
{
    const wide x = VALUE(self);
    if (is_special(x) || !x.high)
        return Py_BuildValue("O(d)", &ExtendedType, x87_to_double(x));
    return Py_BuildValue("O(Ni)", &ExtendedType, shifted(x.high, 0, x.negative), (int)x.exponent - 63);
}

static PyObject *create(PyTypeObject *type, PyObject *args, PyObject *keywords)
{
    PyObject *number;
    int exponent = 0;
    wide value;
    if (!PyArg_ParseTuple(args, "O|i", &number, &exponent))
        return NULL;
    if (exponent < -SPECIAL_EXPONENT / 4 || exponent > SPECIAL_EXPONENT / 4)
        return PyErr_Format(PyExc_OverflowError, "the exponent is out of range");
    const int status = exponent ? from_long(number, exponent, &value) : operand(number, &value);
    return status > 0 ? boxed(value) : status ? NULL : PyErr_Format(PyExc_TypeError, "need an int or a float");
}

static PyObject *pack(PyObject *module, PyObject *numbers)
{
    if (!PyList_Check(numbers))
        return PyErr_Format(PyExc_TypeError, "need a list");
    PyObject *records = PyByteArray_FromStringAndSize(NULL, RECORD_SIZE * PyList_GET_SIZE(numbers));
    for (Py_ssize_t i = 0; records && i < PyList_GET_SIZE(numbers); i++) {
        char *record = PyByteArray_AS_STRING(records) + RECORD_SIZE * i;
        wide value;
        const int status = operand(PyList_GET_ITEM(numbers, i), &value);
        if (status < 1) {
            Py_DECREF(records);
            return status ? NULL : PyErr_Format(PyExc_TypeError, "item %zd is not a number", i);
        }
        memset(record, 0, RECORD_SIZE);
        store(record, value);
    }
    return records;
}

static PyObject *unpack(PyObject *module, PyObject *args)
{
    Py_buffer records;
    if (!PyArg_ParseTuple(args, "y*", &records))
        return NULL;
    PyObject *numbers = PyList_New(records.len / RECORD_SIZE);
    for (Py_ssize_t i = 0; numbers && i < PyList_GET_SIZE(numbers); i++) {
        PyObject *number = boxed(load((char *)records.buf + RECORD_SIZE * i));
        PyList_SET_ITEM(numbers, i, number);
        if (!number)
            Py_CLEAR(numbers);
    }
    PyBuffer_Release(&records);
    return numbers;
}

static PyNumberMethods arithmetic = {
    .nb_add = add,
    .nb_subtract = subtract,
    .nb_multiply = multiply,
    .nb_true_divide = divide,
    .nb_negative = negative,
    .nb_absolute = absolute,
    .nb_bool = is_true,
    .nb_int = to_int,
    .nb_float = to_float,
};

static PyMethodDef number_methods[] = {
    {"sqrt", square_root, METH_NOARGS, NULL},
    {"floor", rounded_down, METH_NOARGS, NULL},
    {"as_integer_ratio", as_integer_ratio, METH_NOARGS, NULL},
    {"__reduce__", reduce, METH_NOARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyTypeObject ExtendedType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "reference.precision.soft._number.Extended",
    .tp_doc = "Extended(number, exponent=0): the 80-bit number nearest to number * 2**exponent.",
    .tp_basicsize = sizeof(Extended),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = create,
    .tp_repr = text,
    .tp_hash = hash,
    .tp_richcompare = compare,
    .tp_as_number = &arithmetic,
    .tp_methods = number_methods,
};

static PyMethodDef methods[] = {
    {"pack", pack, METH_O, "A list of numbers as 16-byte records, laid out as the x87 stores them."},
    {"unpack", unpack, METH_VARARGS, "The reverse of pack."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_number", NULL, -1, methods};

PyMODINIT_FUNC PyInit__number(void)
{
    PyObject *module = create_module(&definition);
    if (module && PyModule_AddType(module, &ExtendedType) < 0)
        Py_CLEAR(module);
    return module;
}
