//! Wide matrices, mlogit and paired counts.

use rankwise_formats::Format;

use crate::{assert_asks, assert_reads, assert_refused, long_csv};

pub const WIDE: &str = "\"\",A,B,C\n1,3,1,2\n2,0,2,1\n3,1,NA,1\n";
pub const MLOGIT: &str = ",ch.Bus,ch.Night.train,own.Bus,own.Night.train,age\n1,2.0,1.0,0,1,59\n";
pub const PAIRS: &str = "\"\",player1,player2,win1,win2,ties\n1,A,B,0,2,1\n2,C,A,1,0,0\n";

#[test]
fn a_wide_matrix_holds_ranks_with_zero_or_na_for_not_shown() {
    assert!(assert_reads(WIDE, "", "B>C>A; C>B; A=C").covariates.is_empty());
    assert_reads(WIDE, "unlisted=below", "B>C>A; C>B|A; A=C|B");
    assert_reads("Tasting;;\nA;B;C\n2,5;1;2,5\n7;1;3\n1;2;3\n", "", "B>A=C; B>C>A; A>B>C");
    assert_reads("name,A,B\nann,2,1\nbob,1,2\n", "", "B>A; A>B");
}

#[test]
fn a_blank_is_asked_about_and_the_answer_leaves_na_alone() {
    let file = "A,B,C,D\n1,2,,NA\n";
    assert_asks(file, "", "unlisted");
    assert_reads(file, "unlisted=below", "A>B|C");
}

#[test]
fn numbered_headings_could_be_items_or_places() {
    for head in
        ["V1,V2,V3", "X1,X2,X3", "1,2,3", "0,1,2", "rank_1,rank_2,rank_3", "first,second,third"]
    {
        let file = format!("{head}\n2,3,1\n1,2,3\n");
        assert_eq!(assert_asks(&file, "", "cells"), ["ranks", "orderings"]);
        assert_reads(&file, "cells=orderings", "2>3>1; 1>2>3");
    }
    assert_reads("V3,V1,V2\n2,3,1\n", "cells=orderings", "3>1>2");
    assert_reads("V1,V2,V3,V5\n2,3,4,1\n", "cells=ranks", "V5>V1>V2>V3");
    assert_reads("V1,V2,V3\n2,3,1\n", "cells=ranks", "V3>V1>V2");
    assert_reads("V1,V2,V3\n2,3,1\n3,1,0\n", "cells=orderings", "2>3>1; 3>1");
    assert_reads("V1,V2,V3\n2,0,1\n1,2,0\n", "cells=orderings", "2>0>1; 1>2>0");
    assert_reads("who,1st,2nd\nann,Tea,Milk\nbob,Milk,Tea\n", "", "Tea>Milk; Milk>Tea");
    assert_refused("2,3,1\n1,2,3\n", "Line 1 holds numbers where the names");
}

#[test]
fn identifiers_weights_and_other_numbers_are_not_items() {
    let rows = "1,2,1,2,3,1,34\n2,1,2,1,3,2,51\n3,1,3,2,1,2,29\n4,1,1,3,2,1,40\n5,1,2,3,1,1,22\n";
    let dataset = assert_reads(
        format!("id,n,A,B,C,sex,age\n{rows}"),
        "",
        "2× A>B>C; B>A>C; C>B>A; A>C>B; C>A>B",
    );
    assert!(dataset.warnings[0].contains("\"sex\", \"age\""));
    assert!(long_csv(&dataset).starts_with("ranking,item,rank,weight,id,sex,age\n"));
    assert_reads("Price,Weight,Size\n1,2,3\n3,1,2\n", "", "Price>Weight>Size; Weight>Size>Price");
}

#[test]
fn totals_under_the_answers_are_no_answers() {
    let file = "who,Green\u{a0}tea,Milk\nann,1,2\nbob,1,2\ncy,2,1\nTOTAL:,4,5\nMean,1.3,1.7\n";
    let dataset = assert_reads(file, "", "Green tea>Milk; Green tea>Milk; Milk>Green tea");
    assert_eq!(
        dataset.notices(),
        ["Dropped 2 answers, the first at line 5: a row of totals or means."]
    );
}

#[test]
fn a_matrix_of_ratings_is_read_only_on_request() {
    let file = "A,B,C\n5,4,4\n2,5,3\n4,4,1\n";
    assert_refused(file, "look like ratings");
    assert_reads(file, "cells=ranks", "B=C>A; A>C>B; C>A=B");
    assert_refused("A,B\n1,2\n2,1\nx,1\n", "Line 4: the rank \"x\" of \"A\"");
    assert_refused("Tea,TEA\n1,2\n", "two columns named \"TEA\"");
}

#[test]
fn mlogit_gives_the_same_from_its_wide_and_its_long_form() {
    let long = ",age,mode,ch,own,chid\n1,59,Bus,2,0,1\n2,59,Night.train,1,1,1\n";
    for file in [MLOGIT, long] {
        let dataset = assert_reads(file, "", "Night.train>Bus");
        let own = dataset.covariates.iter().find(|it| it.name() == "own").unwrap();
        assert_eq!((dataset.format, own.value(0, 0), own.value(0, 1)), (Format::Mlogit, "1", "0"));
    }
    let two = "chid,ch,code,name\n1,2,a,Bus\n1,1,b,Bike\n";
    assert_eq!(assert_asks(two, "", "question"), ["code", "name"]);
    assert_reads(two, "question=name", "Bike>Bus");
}

#[test]
fn paired_counts_become_weighted_pairs() {
    assert_reads(PAIRS, "", "2× B>A; A=B; C>A");
    assert_refused("item1,item2,win1,win2\nA,B,2,\n", "Line 2: the win2 \"\" is not a number");
}

#[test]
fn a_few_sound_rows_with_ties_are_read_with_a_warning() {
    let file = "A,B,C,D\n2,3,3,1\n2,3,3,1\n2,2,3,1\n3,2,3,1\n1,2,3,1\n";
    let dataset = assert_reads(file, "", "D>A>B=C; D>A>B=C; D>A=B>C; D>B>A=C; A=D>B>C");
    assert!(dataset.warnings[0].contains("cannot show that they are not ratings"));
    assert_reads("Winning,Losing\n1,2\n2,1\n", "", "Winning>Losing; Losing>Winning");
    assert_reads("A,B\n1,\n,1\n", "unlisted=below", "A|B; B|A");
    assert_refused("male,female\n1,0\n0,1\n", "holds no rankings");
}
