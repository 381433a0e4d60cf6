! SAME_TYPE_AS and EXTENDS_TYPE_OF are constant for TYPE objects, and follow the dynamic type of CLASS ones.
program types
  implicit none
  type :: base
  end type
  type, extends(base) :: child
  end type
  type(base) :: old
  type(child) :: young
  logical, parameter :: known(3) = [same_type_as(old, young), extends_type_of(young, old), extends_type_of(old, young)]
  class(base), allocatable :: either
  if (any(known .neqv. [.false., .true., .false.])) error stop 1
  if (.not. same_type_as(either, old)) error stop 2
  either = young
  if (same_type_as(a=either, b=old)) error stop 3
  if (.not. extends_type_of(a=either, mold=young)) error stop 4
  print '(a)', 'ok'
end program
