! A C descriptor has its argument's exact type, however that came, and an explicit-shape dummy's own extents.
module c_side
  use iso_c_binding
  implicit none
  type, bind(c) :: cdesc
    type(c_ptr) :: base_addr
    integer(c_size_t) :: elem_len
    integer(c_int) :: version
    integer(c_int8_t) :: rank, attribute
    integer(c_int16_t) :: type
    integer(c_ptrdiff_t) :: dim(3, 2)
  end type
  abstract interface
    integer(c_int) function of_anything(x) bind(c)
      import
      type(*) :: x(..)
    end function
    subroutine of_words(words, n, wanted) bind(c)
      import
      integer(c_int), value :: n
      character(*) :: words(n, *)
      integer(c_ptrdiff_t) :: wanted(3, 2)
    end subroutine
  end interface
  procedure(of_anything), pointer :: type_of
contains
  integer(c_int) function read_type(d) bind(c)
    type(cdesc) :: d
    read_type = d%type
  end function

  subroutine check_words(d, n, wanted) bind(c)
    type(cdesc) :: d
    integer(c_int), value :: n
    integer(c_ptrdiff_t) :: wanted(3, 2)
    if (d%elem_len /= 3 .or. d%rank /= 2 .or. any(d%dim /= wanted)) error stop 1
  end subroutine

  integer function through_fortran(x)
    type(*) :: x(..)
    through_fortran = through_c(x)
  end function

  integer(c_int) function through_c(x) bind(c)
    type(*) :: x(..)
    through_c = type_of(x)
  end function

  integer function of_assumed_size(x)
    class(*) :: x(*)
    of_assumed_size = last_bound(x)
  end function

  integer function last_bound(x)
    type(*) :: x(..)
    last_bound = ubound(x, rank(x))
  end function

  subroutine shout(words, n, more) bind(c)
    integer(c_int), value :: n
    character(*) :: words(n)
    character(*), optional :: more(*)
    words(n) = repeat('!', len(words))
    if (present(more)) more(2) = words(1)
  end subroutine
end module

program c_descriptor_types
  use c_side
  implicit none
  procedure(of_words), pointer :: check
  type(c_ptr) :: addresses(2)
  type(cdesc) :: structure
  character(3) :: words(4) = ['one', 'two', 'six', 'ten']
  character(2) :: pairs(2) = '..'
  call c_f_procpointer(c_funloc(read_type), type_of)
  if (type_of(c_null_ptr) /= 7 .or. through_fortran(addresses) /= 7) error stop 2
  if (through_fortran(c_null_funptr) /= 8 .or. through_fortran(structure) /= 6) error stop 3
  if (through_fortran(1.0_c_long_double) /= 3 + 256*c_long_double) error stop 4
  if (through_fortran([(1.0_16, 0.0_16)]) /= 4 + 256*16) error stop 5
  if (through_fortran(4_'wide') /= 5 + 256*4 .or. through_fortran('text') /= 5 + 256) error stop 6
  if (of_assumed_size([1, 2]) /= -1) error stop 7

  call c_f_procpointer(c_funloc(check_words), check)
  call check(words, 2, reshape([integer(c_ptrdiff_t) :: 0, 2, 3, 0, -1, 6], [3, 2]))
  call shout(words(::2), 2)
  call shout(words(2), 1, pairs)
  if (any(words /= ['one', '!!!', '!!!', 'ten']) .or. any(pairs /= ['..', '!!'])) error stop 8
  print '(a)', 'ok'
end program
