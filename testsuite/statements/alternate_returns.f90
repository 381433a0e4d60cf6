! RETURN n takes the nth label, and any other value returns normally.
subroutine choose(*, n, *, text)
  character(*) :: text
  integer :: work(n + 2)
  work = n
  text = 'set'
  return work(1)
end
program alternate_returns
  character(3) :: text
  integer :: path = 0
  do n = 0, 3
    text = ''
    call choose(*10, n, *20, text)
    path = 10*path + 9
    cycle
10  path = 10*path + 1
    cycle
20  path = 10*path + 2
    if (text /= 'set') stop 1
  end do
  if (path /= 9129) stop 2
  print '(a)', 'ok'
end
