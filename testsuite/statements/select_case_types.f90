! SELECT CASE on integers of several kinds, characters and logicals, with open and empty ranges.
program select_case_types
  implicit none
  integer :: calls = 0
  if (any(by_integer([-huge(1_8), -1_8, 0_8, 3_8, 4_8, 7_8, 2_8**40, 2_8**40 + 1]) /= [1, 1, 2, 2, 0, 3, 3, 4])) stop 1
  if (any(by_text(['   ', 'a  ', 'ab ', 'abc', 'm  ', 'mz ', 'zz ']) /= [1, 2, 3, 0, 4, 0, 5])) stop 2
  if (by_text('') /= 1 .or. by_text('ab      ') /= 3) stop 3
  select case (next() > 1)
  case (.true.); stop 4
  case (.false.)
  end select
  named: select case (int(next(), 1))
  case (:1, 3:); stop 5
  case (2)
    if (calls == 2) exit named
    stop 6
  case default; stop 7
  end select named
  if (calls /= 2) stop 8
  print '(a)', 'ok'
contains
  integer function next()
    calls = calls + 1
    next = calls
  end function
  elemental integer function by_integer(n) result(arm)
    integer(8), intent(in) :: n
    select case (n)
    case default; arm = 0
    case (:-1); arm = 1
    case (0, 1:3); arm = 2
    case (5:2_8**40); arm = 3
    case (2_8**40 + 1:); arm = 4
    case (4:3); arm = 5
    end select
  end function
  elemental integer function by_text(text) result(arm)
    character(*), intent(in) :: text
    arm = 0
    select case (trim(text)//' ')
    case (''); arm = 1
    case ('a'); arm = 2
    case ('ab  '); arm = 3
    case ('c':'m'); arm = 4
    case ('z':); arm = 5
    end select
  end function
end
