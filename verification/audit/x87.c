/* This processor's own FSIN, FCOS and F2XM1, applied in place to an array of long doubles. */

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <string.h>

#if !defined(__x86_64__) && !defined(__i386__)
#error "Only x86 processors have these instructions."
#endif

static PyObject *apply(PyObject *module, PyObject *args)
{
    const char *instruction;
    Py_buffer view;
    if (!PyArg_ParseTuple(args, "sw*", &instruction, &view))
        return NULL;
    const int sine = !strcmp(instruction, "fsin"), cosine = !strcmp(instruction, "fcos");
    long double *values = view.buf;
    for (size_t i = 0; i < view.len / sizeof *values; i++) {
        if (sine)
            __asm__("fsin" : "+t"(values[i]));
        else if (cosine)
            __asm__("fcos" : "+t"(values[i]));
        else
            __asm__("f2xm1" : "+t"(values[i]));
    }
    PyBuffer_Release(&view);
    Py_RETURN_NONE;
}

static PyMethodDef methods[] = {
    {"apply", apply, METH_VARARGS, "apply(instruction, values)"},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_x87", NULL, 0, methods};

PyMODINIT_FUNC PyInit__x87(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddIntConstant(module, "source_checksum", SOURCE_CHECKSUM) < 0)
        Py_CLEAR(module);
#ifdef Py_GIL_DISABLED /* nothing here has any state */
    if (module && PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED) < 0)
        Py_CLEAR(module);
#endif
    return module;
}
