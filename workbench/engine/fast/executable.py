"""Puts machine code that needs no linking into memory that can be run."""

from __future__ import annotations

import ctypes
import sys

if sys.platform == "win32":
    _COMMIT_AND_RESERVE, _READ_WRITE, _EXECUTE_READ = 0x3000, 0x04, 0x20

    def address_of(code: bytes) -> int:
        """It stays until the process ends. Raises OSError if the system forbids it."""
        system, size = ctypes.WinDLL("kernel32"), ctypes.c_size_t(len(code))
        system.VirtualAlloc.restype = ctypes.c_void_p
        if not (address := system.VirtualAlloc(None, size, _COMMIT_AND_RESERVE, _READ_WRITE)):
            raise ctypes.WinError()
        start, before = ctypes.c_void_p(address), ctypes.c_ulong()
        ctypes.memmove(start, code, len(code))
        if not system.VirtualProtect(start, size, _EXECUTE_READ, ctypes.byref(before)):
            raise ctypes.WinError()
        system.FlushInstructionCache(ctypes.c_void_p(-1), start, size)  # -1 is this process
        return int(address)

else:
    import mmap

    _kept: list[mmap.mmap] = []

    def address_of(code: bytes) -> int:
        """It stays until the process ends. Raises OSError if the system forbids it."""
        system, size = ctypes.CDLL(None, use_errno=True), ctypes.c_size_t(len(code))
        _kept.append(memory := mmap.mmap(-1, len(code), flags=mmap.MAP_PRIVATE))
        memory.write(code)
        address = ctypes.addressof(ctypes.c_char.from_buffer(memory))
        if system.mprotect(ctypes.c_void_p(address), size, mmap.PROT_READ | mmap.PROT_EXEC):
            raise OSError(ctypes.get_errno(), "the memory can't be made executable")
        if sys.platform == "darwin":  # Linux does this itself
            system.sys_icache_invalidate(ctypes.c_void_p(address), size)
        return address
