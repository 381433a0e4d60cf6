! Structures that share storage must give each element of it the same default value.
! std: f2018
program p
  type rising
    sequence
    integer :: values(2) = [1, 2]
  end type
  type named
    sequence
    integer :: one = 1, two = 2
  end type
  type partial
    sequence
    integer :: unset
    integer :: two = 2
  end type
  type falling
    sequence
    type(named) :: inner = named(2, 1)
  end type
  type(rising) :: a, d
  type(named) :: b
  type(partial) :: c
  type(falling) :: e
  equivalence (a, b, c)
  equivalence (d, e) ! error: E0212
end program
