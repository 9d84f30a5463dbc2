/* Applies a function of model.h, in place, to an array of 80-bit numbers. */

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "../c/module.h"
#include "model.h"

#define REMEMBERED_BITS 8

typedef wide (*function)(const constants *, wide);

static function function_named(const char *name)
{
    return !strcmp(name, "sin")              ? sine
           : !strcmp(name, "cos")            ? cosine
           : !strcmp(name, "exp")            ? exponential
           : !strcmp(name, "exp2_minus_one") ? exp2_minus_one
                                             : NULL;
}

/* Probes share many coordinates, so recent results are looked up before they are computed. */
static void apply_to_all(function f, const constants *c, char *item, const char *end, Py_ssize_t item_size)
{
    struct { char argument[10]; const char *result; } recent[1 << REMEMBERED_BITS] = {0};
    for (; item + item_size <= end; item += item_size) {
        const wide x = load(item);
        const size_t slot = (size_t)((x.high + x.negative) * 0x9E3779B97F4A7C15 >> (64 - REMEMBERED_BITS));
        if (recent[slot].result && !memcmp(recent[slot].argument, item, 10)) {
            memcpy(item, recent[slot].result, 10);
        } else {
            memcpy(recent[slot].argument, item, 10);
            recent[slot].result = item;
            const wide result = f(c, x);
            store(item, is_special(result) ? result : extended(result));
        }
    }
}

static PyObject *apply(PyObject *module, PyObject *args)
{
    const char *name, *table;
    Py_buffer values;
    Py_ssize_t item_size, table_size;
    if (!PyArg_ParseTuple(args, "sw*ny#", &name, &values, &item_size, &table, &table_size))
        return NULL;
    const function f = function_named(name);
    const int usable = f && item_size >= 10 && table_size == sizeof(constants);
    if (usable) {
        constants c;
        memcpy(&c, table, sizeof c);
        apply_to_all(f, &c, values.buf, (char *)values.buf + values.len, item_size);
    }
    PyBuffer_Release(&values);
    return usable ? Py_NewRef(Py_None) : PyErr_Format(PyExc_ValueError, "cannot apply %s to these numbers", name);
}

static PyMethodDef methods[] = {
    {"apply", apply, METH_VARARGS, "apply(name, values, item_size, constants)"},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_model", NULL, 0, methods};

PyMODINIT_FUNC PyInit__model(void) { return create_module(&definition); }
