! ASSOCIATED compares an assumed-rank pointer with a target of any rank.
program assumed_rank_associated
  implicit none
  real, target :: grid(4, 3), one
  real, pointer :: row(:), plane(:, :), single, none(:) => null()
  character(3), target :: words(2)
  character(:), pointer :: letters(:)
  row => grid(2, :)
  plane => grid
  single => one
  if (any(matches(row) .neqv. [.true., .false., .false., .false., .false.])) error stop 1
  if (any(matches(plane) .neqv. [.false., .true., .false., .false., .false.])) error stop 2
  if (any(matches(single) .neqv. [.false., .false., .true., .false., .false.])) error stop 3
  if (any(matches(none))) error stop 4
  row => grid(2:4, 1)
  if (any(matches(row) .neqv. [.false., .false., .false., .true., .false.])) error stop 5
  row => grid(2:1, 1)
  if (any(matches(row))) error stop 6
  if (.not. both(plane, plane) .or. both(plane, single) .or. both(none, none)) error stop 7
  letters => words
  if (.not. is_words(letters)) error stop 8
  letters => words(:)(1:2)
  if (is_words(letters)) error stop 9
  print '(a)', 'ok'
contains
  function matches(p)
    real, pointer :: p(..)
    logical :: matches(5)
    matches = [associated(p, grid(2, :)), associated(p, grid), associated(p, one), &
               associated(p, grid(2:4, 1)), associated(p, grid(2:1, 1))]
  end function

  logical function both(p, q)
    real, pointer :: p(..), q(..)
    both = associated(p, q)
  end function

  logical function is_words(p)
    character(:), pointer :: p(..)
    is_words = associated(p, words)
  end function
end program
