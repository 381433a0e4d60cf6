! A constant lies in read-only memory. Neither a WHERE that chooses nothing nor the return of a contiguous copy stores to it.
module readers
  use iso_c_binding
  implicit none
  type pair
    complex :: z
    real :: w
  end type
contains
  subroutine clip(a, total)
    integer :: a(:), total
    where (a < 0) a = 0
    total = sum(a)
  end subroutine
  subroutine clip_both_ways(a, total)
    integer :: a(4), total
    integer :: counts(4)
    counts = 0
    where (a < 0)
      a = 0
    elsewhere (a > 9)
      a = 9
    elsewhere
      counts = 1
    end where
    total = sum(a*counts)
  end subroutine
  subroutine clip_by_other_names(a, total)
    integer, target :: a(4)
    integer :: total
    integer, pointer :: p(:)
    associate (same => a)
      where (same < 0) same = 0
    end associate
    p => a
    where (p < 0) p = 0
    call c_f_pointer(c_loc(a), p, [4])
    where (p < 0) p = 0
    call in_host()
    total = sum(a)
  contains
    subroutine in_host()
      where (a < 0) a = 0
    end subroutine
  end subroutine
  subroutine pass_sections(a, total)
    integer, target :: a(4)
    integer :: total, parts(5)
    integer, pointer :: p(:)
    external implicit_sum
    call explicit_sum(a(::2), 2, parts(1))
    call implicit_sum(a(::2), 2, parts(2))
    parts(3) = contiguous_sum(a(::2))
    p => a(::2)
    call explicit_sum(p, 2, parts(4))
    associate (odd => a(::2))
      call explicit_sum(odd, 2, parts(5))
    end associate
    if (any(parts /= 4)) stop 1
    total = 10
  end subroutine
  subroutine explicit_sum(b, n, total)
    integer :: n, b(n), total
    total = sum(b)
  end subroutine
  integer function contiguous_sum(b)
    integer, contiguous :: b(:)
    contiguous_sum = sum(b)
  end function
  subroutine pass_component(pairs)
    type(pair) :: pairs(:)
    where (pairs%w < 0) pairs%w = 0
    if (complex_sum(pairs%z) /= (4, 6)) stop 2
  end subroutine
  complex function complex_sum(z)
    complex :: z(:)
    complex_sum = sum(z)
  end function
  subroutine pass_strings(words)
    character(*) :: words(:)
    if (joined(words(:)(2:3)) /= 'bcef') stop 3
  end subroutine
  character(4) function joined(words)
    character(2) :: words(2)
    joined = words(1) // words(2)
  end function
  ! What the callee does define still comes back.
  subroutine change_section(a)
    real(8) :: a(:)
    call negate_second(a(::2))
  end subroutine
  subroutine negate_second(b)
    real(8) :: b(*)
    b(2) = -b(2)
  end subroutine
end module

program constant_arguments_are_not_stored_to
  use readers
  implicit none
  integer, parameter :: table(4) = [1, 2, 3, 4]
  ! A VOLATILE choice keeps LLVM from seeing through the calls.
  integer, volatile :: choice
  procedure(clip), pointer :: assumed
  procedure(clip_both_ways), pointer :: explicit
  procedure(pass_sections), pointer :: targeted
  integer :: total, number
  real(8) :: zeros(4)

  choice = 1
  assumed => null()
  explicit => null()
  if (choice == 1) assumed => clip
  if (choice == 1) explicit => clip_both_ways
  call assumed(table, total)
  if (total /= 10) stop 4
  call explicit([1, 2, 3, 4], total)
  if (total /= 10) stop 5
  do number = 1, 2
    targeted => clip_by_other_names
    if (choice == number) targeted => pass_sections
    call targeted(table, total)
    if (total /= 10) stop 6
  end do
  associate (odd => table(::2))
    call explicit_sum(odd, 2, total)
  end associate
  if (total /= 4) stop 7
  call pass_component([pair((1, 2), 1), pair((3, 4), 2)])
  call pass_strings(['abc', 'def'])
  zeros = 0
  call change_section(zeros)
  if (any(sign(1d0, zeros) /= [1, 1, -1, 1])) stop 8
  print '(a)', 'ok'
end program

subroutine implicit_sum(b, n, total)
  integer :: n, b(n), total
  total = sum(b)
end subroutine
