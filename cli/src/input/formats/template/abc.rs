//! PFGW's header, such as `ABC $a*2^$b+1`.

use super::Header;
use crate::expression::Error;

pub(super) fn header(text: &str) -> Option<Result<Header, Error>> {
    if !text.contains('$') || !text.as_bytes().windows(2).any(is_field) {
        return None;
    }
    let (name, form) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let form = form.split("//").next().unwrap_or_default().trim();
    let refused = |what: &str| Some(Err(Error::new(format!("{what} is not supported"))));
    match name {
        "ABC" if form.contains(['&', '|']) => refused("PFGW's ABC format with `&` or `|`"),
        "ABC" => Some(read_form(form)),
        "ABC2" | "ABCD" => refused(&format!("PFGW's {name} format")),
        _ if text.contains("$a") && text.contains(['*', '^', '!', '#']) => {
            Some(Err(Error::new("this looks like a PFGW header, but does not start with `ABC `")))
        }
        _ => None,
    }
}

fn read_form(form: &str) -> Result<Header, Error> {
    let mut fields = 0;
    for piece in form.split('$').skip(1) {
        let Some(letter @ b'a'..=b'z') = piece.bytes().next() else {
            return Err(Error::new("in an ABC header, a small letter must follow each `$`"));
        };
        fields = fields.max(usize::from(letter - b'a') + 1);
    }
    Ok(Header { forms: vec![form.replace('.', "*")], fields })
}

fn is_field(pair: &[u8]) -> bool {
    matches!(pair, [b'$', b'a'..=b'z'])
}
