! An associate name is simply contiguous only if its selector is.
! std: f2018
subroutine remap(given)
  real, target :: given(:, :), grid(6, 6)
  real, pointer :: flat(:)
  real, pointer, contiguous :: dense(:, :)
  associate (odd => grid(1:6:2, :), left => grid(:, 1:3), any => given)
    flat(1:18) => left
    flat(1:12) => left(:, 2:3)
    dense => left
    flat(1:18) => odd  ! error: E0703
    flat(1:6) => odd(:, 1:2)  ! error: E0703
    flat(1:18) => any  ! error: E0703
    dense => odd  ! error: E0703
    associate (again => odd)
      flat(1:18) => again  ! error: E0703
    end associate
  end associate
end subroutine
