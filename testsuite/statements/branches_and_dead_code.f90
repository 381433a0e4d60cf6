! Branches into, around and out of constructs, some of which a constant rules out.
program branches_and_dead_code
  implicit none
  logical, parameter :: never = .false.
  integer :: n, first, second, a(3)
  character(4) :: text
  if (never) then
10  format (i4)
  end if
  write (text, 10) 12
  if (text /= '  12') stop 1
  a = [1, 2, 3]; n = 0
  first = sum(a)
20 second = maxval(a)
  n = n + 1
  a = 2*a
  if (n < 3) go to 20
  if (first /= 6 .or. second /= 12) stop 2
  named: if (.not. never) then
    if (n == 3) exit named
    stop 3
  else
    stop 4
  end if named
  block
    integer, allocatable :: held(:)
30  if (.not. allocated(held)) then
      held = [1]
      go to 30
    end if
    if (held(1) == 1) go to 40
    stop 5
40 end block
  print '(a)', 'ok'
end
