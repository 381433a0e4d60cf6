! A submodule sees all of its parent, private or not, and may hide it. Its own entities pass to its descendants.
module tools
  integer :: borrowed = 100
end module

module vault
  use tools
  implicit none
  private
  public :: safe, deposit, balance, audits, local_body
  type safe
    private
    integer :: coins = 0
  end type
  type ledger
    integer :: entries = 0
  end type
  type(ledger) :: book
  integer, protected :: audits = 0
  integer, parameter :: fee = 1, hidden = -1
  interface amount
    module procedure of_integer
  end interface
  interface
    module subroutine deposit(s, n)
      type(safe), intent(inout) :: s
      integer, intent(in) :: n
    end subroutine
    module integer function balance(s)
      type(safe), intent(in) :: s
    end function
    module integer function local_body()
    end function
  end interface
contains
  integer function of_integer(n)
    integer, intent(in) :: n
    of_integer = n - fee
  end function
  ! The body may stand in the module itself.
  module procedure local_body
    local_body = book%entries
  end procedure
end module

submodule (vault) counter
  ! IMPLICIT NONE does not pass to a submodule.
  integer :: hidden = 7
  interface amount
    module procedure of_real
  end interface
  interface
    module integer function bonus()
    end function
  end interface
contains
  integer function of_real(x)
    real, intent(in) :: x
    of_real = nint(x)
  end function
  module procedure deposit
    k = amount(n) + amount(2.0)
    s%coins = s%coins + k + bonus()
    book%entries = book%entries + 1
    hidden = hidden + 1
  end procedure
end submodule

submodule (vault:counter) auditor
  implicit none
contains
  module procedure bonus
    bonus = borrowed
  end procedure
  module integer function balance(s)
    type(safe), intent(in) :: s
    audits = audits + hidden + amount(1.0) + amount(1)
    balance = s%coins
  end function
end submodule

! A sibling has variables of its own, though their names are the same.
submodule (vault) sibling
  integer :: hidden = 1000
end submodule

program host_association
  use vault
  implicit none
  type(safe) :: s
  call deposit(s, 10)
  call deposit(s, 20)
  if (balance(s) /= 232) stop 1
  if (audits /= 10 .or. local_body() /= 2) stop 2
  print '(a)', 'ok'
end program
