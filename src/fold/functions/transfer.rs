//! TRANSFER, through the memory image that generated code would have. Padding and missing bytes are zero.

use super::inquiry::Question;
use crate::fold::{Failure, Folder, Outcome};
use crate::typed::Program;
use crate::value::{Constant, Scalar, Type, as_count, element_count};

pub fn transfer(folder: &mut Folder, question: &Question) -> Outcome {
    let (node, source) = (question.node, folder.value(question.subject)?);
    let mold = question.argument("mold").ok_or(Failure::AlreadyReported)?;
    let (width, source_width) = (
        folder.element_size(mold)?,
        element_size(folder.program, source.ty(), source.length()),
    );
    let available = source_width.saturating_mul(source.size());
    let refuse =
        |folder: &Folder, problem: &str| Err(folder.refuse(node, question.intrinsic, problem));
    let shape = match question
        .argument("size")
        .map(|size| folder.integer(size))
        .transpose()?
    {
        Some(size @ ..0) => {
            return refuse(folder, &format!("SIZE must not be negative, but is {size}"));
        }
        Some(size) => vec![as_count(size)],
        None if mold.rank() == 0 => Vec::new(),
        None if width == 0 && available > 0 => {
            return refuse(folder, "MOLD's elements take no storage, but SOURCE does");
        }
        None => vec![available.div_ceil(width.max(1))],
    };
    let (length, count) = (
        if node.ty.is_character() { width } else { 0 },
        element_count(&shape),
    );
    folder.reserve(node.span, node.ty, length, count)?;
    let needed = (width * count)
        .div_ceil(source_width.max(1))
        .min(source.size());
    folder.reserve(node.span, source.ty(), source.length(), needed)?;
    let bytes = (needed * source_width).max(width * count);
    if [node.ty, source.ty()]
        .iter()
        .any(|ty| matches!(ty, Type::Derived(_)))
    {
        // One structure may hold arrays of any size.
        folder.spend(node.span, bytes)?;
    }
    let mut image = vec![0; bytes as usize];
    let result = write(folder.program, &source, needed, &mut image)
        .and_then(|()| from_image(folder.program, node.ty, length, &shape, &image));
    result.ok_or(Failure::NotConstant(node.span))
}

fn element_size(program: &Program, ty: Type, length: u64) -> u64 {
    if ty.is_character() {
        length
    } else {
        program.size_of(ty)
    }
}

/// Writes the first `count` elements over zeros. Gives `None` for an address, which only the linker knows.
fn write(program: &Program, value: &Constant, count: u64, image: &mut [u8]) -> Option<()> {
    let width = element_size(program, value.ty(), value.length()) as usize;
    if let Some(bytes) = value.packed() {
        let size = width * count as usize;
        image.get_mut(..size)?.copy_from_slice(&bytes[..size]);
        return Some(());
    }
    for index in 0..if width == 0 { 0 } else { count } {
        let slot = image.get_mut(index as usize * width..)?;
        match (value.ty(), value.element(index)) {
            (_, Scalar::Null) => {}
            (_, Scalar::Target(_)) => return None,
            (Type::Derived(id), Scalar::Structure(values)) => {
                for (component, value) in program[id].components.iter().zip(values.iter()) {
                    write(
                        program,
                        value,
                        value.size(),
                        slot.get_mut(component.offset as usize..)?,
                    )?;
                }
            }
            (ty, element) => slot
                .get_mut(..width)?
                .copy_from_slice(&Constant::scalar(ty, element).to_bytes()),
        }
    }
    Some(())
}

/// The value of any type that these bytes hold. Gives `None` for a pointer that is not null.
pub fn from_image(
    program: &Program,
    ty: Type,
    length: u64,
    shape: &[u64],
    image: &[u8],
) -> Option<Constant> {
    let Type::Derived(id) = ty else {
        return Some(Constant::from_bytes(ty, length, shape, image));
    };
    let structure = |index: u64| {
        let components = program[id].components.iter().map(|component| {
            let declared = &component.declared;
            let bytes = image.get((index * program[id].size + component.offset) as usize..)?;
            if declared.is_indirect() {
                return (*bytes.first_chunk()? == [0; 8])
                    .then(|| Constant::scalar(declared.ty, Scalar::Null));
            }
            let (length, shape) = (
                declared.constant_length().unwrap_or(0),
                declared.shape().constant()?,
            );
            from_image(program, declared.ty, length, &shape, bytes)
        });
        components.collect::<Option<_>>().map(Scalar::Structure)
    };
    if program[id].size == 0 {
        return Some(Constant::scalar(ty, structure(0)?).broadcast(shape));
    }
    Some(Constant::array(
        ty,
        0,
        shape,
        (0..element_count(shape))
            .map(structure)
            .collect::<Option<Vec<_>>>()?,
    ))
}
