! Z through iso_c_binding, for a gas exported from Python:  from_fortran gas.txt
program from_fortran
  use, intrinsic :: iso_c_binding
  implicit none

  interface
    integer(c_int) function zgas_gas_load(path, gas) bind(c)
      import :: c_int, c_char, c_ptr
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: gas
    end function

    integer(c_int) function zgas_z(gas, n, p_Pa, T_K, z) bind(c)
      import :: c_int, c_ptr, c_size_t, c_double
      type(c_ptr), value :: gas
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: p_Pa(*), T_K(*)
      real(c_double), intent(out) :: z(*)
    end function

    subroutine zgas_gas_destroy(gas) bind(c)
      import :: c_ptr
      type(c_ptr), value :: gas
    end subroutine
  end interface

  character(len=4096) :: path
  type(c_ptr) :: gas
  real(c_double) :: p(3) = [80d6, 100d6, 120d6], T(3) = [400d0, 410d0, 420d0], z(3)

  call get_command_argument(1, path)
  if (zgas_gas_load(trim(path)//c_null_char, gas) /= 0) error stop "cannot load the gas"
  if (zgas_z(gas, size(p, kind=c_size_t), p, T, z) /= 0) error stop "see zgas_status_message"
  print '(es25.17)', z
  call zgas_gas_destroy(gas)
end program
