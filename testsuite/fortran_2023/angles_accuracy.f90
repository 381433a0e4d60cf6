! Folded functions in degrees and half turns are correctly rounded. At run time they stay close, even for a large angle
! and next to a zero or a pole. The expected values are mpmath's, for the REAL(8) nearest to each argument.
! std: f2023
program angles_accuracy
  implicit none
  real(8), volatile :: one = 1
  block
    real(8), parameter :: x(*) = [0.3d0, -1.0000000001d0, 2.4999999999d0, 123456789012.7d0], folded(*) = sinpi(x)
    call check('sinpi', folded, sinpi(one*x), [8.090169943749474036011168d-1, 3.141592913526334924447265d-10, &
      9.99999999999999999950652d-1, 8.090226296582934046631713d-1])
  end block
  block
    real(8), parameter :: x(*) = [0.3d0, -1.0000000001d0, 2.4999999999d0, 123456789012.7d0], folded(*) = cospi(x)
    call check('cospi', folded, cospi(one*x), [5.877852522924731573861548d-1, -9.99999999999999999950652d-1, &
      3.141592913526334924447265d-10, -5.877774959121689925765856d-1])
  end block
  block
    real(8), parameter :: x(*) = [0.3d0, -1.0000000001d0, 2.4999999999d0, 123456789012.7d0], folded(*) = tanpi(x)
    call check('tanpi', folded, tanpi(one*x), [1.376381920471173437253395d+0, -3.141592913526334924602296d-10, &
      3.18309859846714775141655d+9, -1.37640967081050828913972d+0])
  end block
  block
    real(8), parameter :: x(*) = [0.3d0, -0.999999d0, 1d-200], folded(*) = asinpi(x)
    call check('asinpi', folded, asinpi(one*x), [9.698668402067828679678109d-2, -4.995498418044017863847705d-1, &
      3.183098861837906658401041d-201])
  end block
  block
    real(8), parameter :: x(*) = [0.3d0, -0.999999d0, 1d-200], folded(*) = acospi(x)
    call check('acospi', folded, acospi(one*x), [4.030133159793217132032189d-1, 9.995498418044017863847705d-1, &
      5.0d-1])
  end block
  block
    real(8), parameter :: x(*) = [0.3d0, -0.999999d0, 1d-200], folded(*) = atanpi(x)
    call check('atanpi', folded, atanpi(one*x), [9.277357907774234031544907d-2, -2.499998408449773260299817d-1, &
      3.183098861837906658401041d-201])
  end block
  block
    real(8), parameter :: x(*) = [17.3d0, -180.00000001d0, 449.99999999d0, 1d22], folded(*) = sind(x)
    call check('sind', folded, sind(one*x), [2.973748740777859756283745d-1, 1.745330636534540916670782d-10, &
      9.999999999999999999847691d-1, -9.84807753012208059366743d-1])
  end block
  block
    real(8), parameter :: x(*) = [17.3d0, -180.00000001d0, 449.99999999d0, 1d22], folded(*) = cosd(x)
    call check('cosd', folded, cosd(one*x), [9.547607995027974202249553d-1, -9.999999999999999999847691d-1, &
      1.745330636534540916670782d-10, 1.736481776669303488517166d-1])
  end block
  block
    real(8), parameter :: x(*) = [17.3d0, -180.00000001d0, 449.99999999d0, 1d22], folded(*) = tand(x)
    call check('tand', folded, tand(one*x), [3.114653159541608057549416d-1, -1.745330636534540916697365d-10, &
      5.729573406134440064455531d+9, -5.671281819617709530994418d+0])
  end block
  block
    real(8), parameter :: x(*) = [0.3d0, -0.999999d0, 1d-200], folded(*) = asind(x)
    call check('asind', folded, asind(one*x), [1.74576031237220916234206d+1, -8.991897152479232154925869d+1, &
      5.729577951308231985121874d-199])
  end block
  block
    real(8), parameter :: x(*) = [0.3d0, -0.999999d0, 1d-200], folded(*) = acosd(x)
    call check('acosd', folded, acosd(one*x), [7.25423968762779083765794d+1, 1.799189715247923215492587d+2, &
      9.0d+1])
  end block
  block
    real(8), parameter :: x(*) = [0.3d0, -0.999999d0, 1d-200], folded(*) = atand(x)
    call check('atand', folded, atand(one*x), [1.669924423399362125678083d+1, -4.499997135209591868539671d+1, &
      5.729577951308231985121874d-199])
  end block
  print '(a)', 'ok'
contains
  subroutine check(name, folded, computed, exact)
    character(*), intent(in) :: name
    real(8), intent(in) :: folded(:), computed(:), exact(:)
    if (any(folded /= exact)) error stop 'folded ' // name
    if (.not. all(abs(computed - exact) <= 3*spacing(exact))) error stop 'computed ' // name
  end subroutine
end program
