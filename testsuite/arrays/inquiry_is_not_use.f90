! Inquiring about a variable does not use its value, nor need it to be allocated or present.
program inquiry_is_not_use
  implicit none
  real(8), allocatable :: never(:)
  character(5), pointer :: nowhere(:) => null()
  integer :: n
  n = 3 + command_argument_count()
  if (digits(never) /= 53 .or. len(nowhere) /= 5 .or. storage_size(never) /= 64) stop 1
  call absent()
  call frozen(n)
  if (any(shape(outer(2)) /= [2, 4]) .or. len(outer(3)) /= 3) stop 2
  print '(a)', 'ok'
contains
  subroutine absent(x, text)
    real, optional :: x(:)
    character(7), optional :: text
    if (kind(x) /= 4 .or. epsilon(x) /= epsilon(1.0)) stop 3
  end subroutine
  subroutine frozen(n)
    integer :: n, a(n), b(size(a) + 1, n:2*n)
    character(n) :: text, longer*(len(text) + size(b, 1))
    n = 1
    a = 2; b = 1; longer = repeat('x', 20)
    if (sum(a) /= 6 .or. sum(b(:,6)) /= 4 .or. len_trim(longer) /= 7 .or. len([text, text]) /= 3) stop 4
    a = [1, 2, 3]
    a(n + 1:) = a(:2)
    b(:,n + 2) = [a, 9]
    b(1,n + 3:) = b(1,:5) + 1
    if (any(b(1,:) /= [1, 2, 2, 2])) stop 5
  end subroutine
  pure function outer(n)
    integer, intent(in) :: n
    character(n) :: outer(n, n*n)
    outer = ''
  end function
end
