! Labels, procedures and ranks must agree between calls without an interface, and with the definition.
! std: f2018
program callers
  real :: array(3)
  integer, external :: really_real, counts
  call elsewhere(array)
  call elsewhere(array(2))
  call elsewhere(1.0) ! error: E0310
  call jumps(1, *10)
  call jumps(1, 2) ! error: E0310
  call jumps(*10, *10) ! error: E0310
  call integrates(really_real) ! error: E0310
  call takes_subroutine(counts) ! error: E0310
  call jumps(counts, *10) ! error: E0310
10 continue
end
subroutine jumps(i, *)
  return i
end
real function really_real()
  really_real = 0
end
subroutine integrates(f)
  integer, external :: f
  print *, f()
end
subroutine takes_subroutine(s)
  call s
end
subroutine sized_by_entry(i)
  real :: work(i:j)
  work = 0 ! error: E0208
entry later(i, j)
  work = 1
end
