! .eqv. and .neqv. bind less tightly than .or., then .and., then .not., then comparisons.
! std: f2018
program equivalence_operator_binds
  implicit none
  logical, parameter :: yes = .true., no = .false.
  logical, parameter :: expected(5) = [yes, no, no, yes, no]
  logical, parameter :: folded(5) = [6 < 2 .and. yes .eqv. no, yes .or. no .eqv. no, &
                                     yes .neqv. no .or. yes, yes .or. yes .and. no, &
                                     .not. 1 > 2 .and. no]
  logical :: t, f
  t = yes
  f = no
  if (any(folded .neqv. expected)) stop 1
  if (.not. (f .and. t .eqv. f)) stop 2
  if (t .or. f .eqv. f) stop 3
  if (t .neqv. f .or. t) stop 4
  print '(a)', 'ok'
end program
