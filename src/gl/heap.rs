//! A hint to the C library's allocator, for the sake of software renderers.

/// Mesa's software renderer allocates megabytes for each draw and frees them at once. By default
/// glibc hands them back to the kernel, which must then clear them again for the next draw.
pub(super) fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use std::ffi::c_int;

        const M_TRIM_THRESHOLD: c_int = -1;
        const M_MMAP_THRESHOLD: c_int = -3;
        unsafe extern "C" {
            safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
        }
        mallopt(M_TRIM_THRESHOLD, 32 << 20);
        mallopt(M_MMAP_THRESHOLD, 8 << 20);
    }
}
