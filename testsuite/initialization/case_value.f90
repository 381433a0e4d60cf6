! CASE values and range ends may be any scalar constant expressions.
! std: f2018
program p
  implicit none
  integer, parameter :: n = 3
  integer :: i, got(6)
  do i = 1, 6
    select case (i)
    case (:n - 2)
      got(i) = 10
    case (len('ab'), 2**2)
      got(i) = 20
    case (size(got) - 1:max(n, 9))
      got(i) = 30
    case default
      got(i) = 0
    end select
  end do
  if (any(got /= (/ 10, 20, 0, 20, 30, 30 /))) stop 1
  select case (achar(got(1) + 87) // 'b')
  case ('a' // trim('b  '))
    i = 0
  end select
  if (i /= 0) stop 2
  print '(a)', 'ok'
end program
