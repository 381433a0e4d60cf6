! .NOT. binds tighter than .AND., .AND. than .OR., and .OR. than .EQV. and .NEQV.
! std: f2018
program p
  implicit none
  logical, parameter :: t = .true., f = .false.
  logical, parameter :: a = .not. f .and. f, b = t .or. t .and. f
  logical, parameter :: c = f .eqv. f .or. t, d = t .or. f .neqv. t
  logical :: yes = .true., no = .false.
  if (a .or. .not. b) stop 1
  if (c .or. d) stop 2
  if (.not. no .and. no) stop 3
  if (.not. (yes .or. yes .and. no)) stop 4
  if (no .eqv. no .or. yes) stop 5
  if (no .and. no .eqv. yes) stop 6
  print '(a)', 'ok'
end program
