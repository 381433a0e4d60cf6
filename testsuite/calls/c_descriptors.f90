! A BIND(C) procedure takes a CFI_cdesc_t. `inspect` reads one as C would.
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
contains
  subroutine inspect(d) bind(c)
    type(cdesc) :: d
    if (d%elem_len /= 8 .or. d%version /= 1 .or. d%rank /= 2) error stop 1
    if (d%attribute /= 2 .or. d%type /= 3 + 8*256) error stop 2
    if (any(d%dim /= reshape([0, 2, 16, 0, 3, 32], [3, 2]))) error stop 3
  end subroutine

  subroutine negate(x, text) bind(c)
    real(c_double) :: x(:, :)
    character(*), optional :: text
    x = -x
    if (present(text)) text = repeat('x', len(text))
  end subroutine

  subroutine grow(x, text) bind(c)
    integer(c_int), allocatable, intent(out) :: x(:)
    character(:), allocatable :: text
    allocate (x(2:4), source=5)
    text = 'grown'
  end subroutine
end module

program c_descriptors
  use c_side
  implicit none
  abstract interface
    subroutine takes_anything(x) bind(c)
      type(*) :: x(..)
    end subroutine
  end interface
  procedure(takes_anything), pointer :: through_c
  real(c_double) :: grid(4, 3) = 1
  integer(c_int), allocatable :: list(:)
  character(:), allocatable :: grown
  character(3) :: word = 'abc'
  call c_f_procpointer(c_funloc(inspect), through_c)
  call through_c(grid(::2, :))
  call negate(grid(::2, :))
  call negate(grid(:, 1:1), word)
  if (sum(grid) /= 0 .or. grid(1, 2) /= -1 .or. word /= 'xxx') error stop 4
  call grow(list, grown)
  call grow(list, grown)
  if (lbound(list, 1) /= 2 .or. sum(list) /= 15 .or. grown /= 'grown') error stop 5
  deallocate (list, grown)
  print '(a)', 'ok'
end program
