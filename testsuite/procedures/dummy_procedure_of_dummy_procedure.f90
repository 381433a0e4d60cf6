! The arguments of a dummy procedure's own dummy procedure are part of its characteristics.
program p
  call outer(takes_real)
  call outer(takes_other_real)
  call outer(takes_integer) ! error: E0310
contains
  subroutine on_real(x)
  end subroutine
  subroutine on_other_real(y)
  end subroutine
  subroutine on_integer(i)
  end subroutine
  subroutine takes_real(f)
    procedure(on_real) :: f
  end subroutine
  subroutine takes_other_real(f)
    procedure(on_other_real) :: f
  end subroutine
  subroutine takes_integer(f)
    procedure(on_integer) :: f
  end subroutine
  subroutine outer(g)
    procedure(takes_real) :: g
  end subroutine
end program
