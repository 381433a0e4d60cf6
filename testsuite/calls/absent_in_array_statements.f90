! An optional that is absent may go to an elemental procedure or an intrinsic inside any array statement.
program absent_in_array_statements
  implicit none
  call run([1, 2, 3])
  print '(a)', 'ok'
contains
  subroutine run(a, b, s, text, boundary, back, pad, flags)
    integer :: a(:), c(3), m(3,1)
    integer, optional :: b(:), s, boundary, pad(:)
    character(*), optional :: text(:)
    logical, optional :: back, flags(:)
    integer, allocatable :: never(:), held(:)
    c = plus(a, b, text) + plus(a, s) + plus(a, never)
    if (any(c /= 3*a)) stop 1
    where (a > 1) c = plus(a, b)
    held = plus(a, b, text)
    if (any(c /= [3, 2, 3]) .or. size(held) /= 3) stop 2
    if (sum(plus(a, b)) + maxval(max(a, 2, b)) /= 9) stop 3
    c = eoshift(a, 1, boundary) + ishftc(a, 1, s) + index(['aa', 'ba', 'ab'], 'a', flags)
    if (any(c /= [5, 9, 7])) stop 4
    m = reshape(a, [3, 1], pad)
    if (any(pack(a, a > 1, pad) /= [2, 3]) .or. maxloc(0*a, 1, flags, back=back) /= 1) stop 5
    if (any(cmplx(a, b) /= a) .or. any(sum(m, 2) /= a)) stop 6
    call add(c, b)
    if (any(c /= [6, 10, 8])) stop 7
  end subroutine
  elemental integer function plus(x, y, text)
    integer, intent(in) :: x
    integer, intent(in), optional :: y
    character(*), intent(in), optional :: text
    plus = x
    if (present(y) .or. present(text)) plus = -1
  end function
  elemental subroutine add(x, y)
    integer, intent(inout) :: x
    integer, value, optional :: y
    if (.not. present(y)) x = x + 1
  end subroutine
end
