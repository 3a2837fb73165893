//! The exports of the other survey tools.

use rankwise_formats::Format;

use crate::{assert_asks, assert_reads, assert_refused, dropped, long_csv};

pub const LIME: &str = "\"Antwort ID\";\"Datum\";\"Letzte Seite\";\"Note [A]\";\"Note [B]\";\"Kurs [Rang 1]\";\"Kurs [Rang 2]\"\r\n\
    1;2030-01-01 10:00:00;2;gut;gut;3;1\r\n2;;1;gut;gut;1;2\r\n3;2030-01-01 11:00:00;2;gut;gut;1;2\r\n4;2030-01-01 11:00:00;2;;;2;\r\n";
pub const GOOGLE: &str = "Marca temporal,Libro [2030] [Sal [reed.]],Libro [2030] [Mar :[],Libro [2030] [Sol]\n\
    a,Tercera opción,1.ª,2e choix\nb,,First,\nc,2,1,2\nd,1,3,2\n";
pub const MICROSOFT: &str = "Id,Hora de inicio,Días,Platos\n1,x,Lu;Ma;,Sopa ;Pan;Té;\n2,x,Mi;Lu;,Té;Sopa;Pan;\n3,x,Ma;Lu;,\n";
pub const MONKEY: &str = "Respondent ID,Collector ID,Rate,,Rank them,,,Why\n,,A,B,Pool,Gym,Bar,Open-Ended Response\n\
    11,5,Good,Bad,3,1,2,\n12,5,Good,Good,2,Never used,1,So\n";
pub const ODK: &str = "SubmissionDate,site,needs,KEY,SubmitterName,ReviewState\n\
    x,Loma Alta,3 1 2,k1,Tablet 2,\nx,Loma Alta,1 2 3,k2,2 Tablet,rejected\nx,Loma Baja,2 3,k3,Tablet 2,approved\nx,Loma Alta,1 3 2,k4,Tablet 2,\n";
pub const TRICOT: &str = "id,yield_pos,yield_neg,taste_pos,taste_neg,item_A_vs_local,package_item_A,package_item_B,package_item_C\n\
    1,B,A,A,C,Better,X,Y,Z\n2,3,1,A,A,Worse,W,X,Y\n3,Tie,A,NA,B,Worse,W,X,Y\n";
pub const SURVEY_JS: &str = r#"[{"age":31,"has":["a","b"],"order":[3,1,2],"mood":{"am":2}},{"has":["b"]},{"order":[1.0,2,3],"has":["a","c"]}]"#;

#[test]
fn limesurvey_cells_are_items_even_when_they_are_numbers() {
    let dataset = assert_reads(LIME, "", "3>1|2; 1>2|3; 2|1,3");
    assert_eq!(
        (dataset.format, dropped(&dataset)),
        (Format::LimeSurvey, vec!["1 unfinished".into()])
    );
    assert!(dataset.warnings[0].contains("an item that nobody ranked"));
    let coded = "id,submitdate,Q[SQ001],Q[SQ002],R[1]. Best [Rank 1],R[2]. Best [Rank 2]\n1,x,A1,A2,b,a\n2,x,A2,A1,a,b\n";
    assert_reads(coded, "", "b>a; a>b");
}

#[test]
fn a_google_grid_holds_ranks_in_any_words_and_brackets_in_any_names() {
    let expected = "Mar :[>Sol>Sal [reed.]; Mar :[|Sal [reed.],Sol; Mar :[>Sal [reed.]=Sol; Sal [reed.]>Sol>Mar :[";
    assert_eq!(assert_reads(GOOGLE, "", expected).question.unwrap(), "Libro [2030]");
    assert_refused(format!("{GOOGLE}e,1,Meh,2\n"), "Line 6: the rank \"Meh\" of \"Mar :[\"");
}

#[test]
fn a_turned_google_grid_holds_items_and_one_that_fits_both_ways_is_asked_about() {
    let head = "Timestamp,Q [2nd choice],Q [First choice],Q [3rd choice]\n";
    let dataset = assert_reads(format!("{head}t,B,A,C\nt,A,D,\nt,A,A,B\n"), "", "A>B>C|D; D>A|B,C");
    assert_eq!(dropped(&dataset), ["1 an item named twice"]);
    assert_reads(
        format!("{head}t,1984,2001,300\nt,300,1984,2001\n"),
        "",
        "2001>1984>300; 1984>300>2001",
    );

    let both = "Timestamp,Q [Option 1],Q [Option 2],Q [Option 3]\nt,2,3,1\nt,1,2,3\n";
    assert_eq!(assert_asks(both, "", "cells"), ["ranks", "orderings"]);
    assert_reads(both, "cells=orderings", "2>3>1; 1>2>3");
    assert_reads(both, "cells=ranks", "Option 3>Option 1>Option 2; Option 1>Option 2>Option 3");
}

#[test]
fn ratings_alone_are_not_taken_for_a_ranking() {
    let file = "Timestamp,Q [A],Q [B],Q [C]\nt,5,5,1\nt,4,2,4\nt,1,2,3\n";
    assert_refused(file, "more like ratings");
    assert_reads(file, "cells=ranks", "C>A=B; B>A=C; A>B>C");
}

#[test]
fn microsoft_forms_prefers_the_list_that_most_people_complete() {
    let dataset = assert_reads(MICROSOFT, "", "Sopa>Pan>Té; Té>Sopa>Pan");
    assert_eq!(dataset.format, Format::MicrosoftForms);
    assert_asks(MICROSOFT, "question=días", "unlisted");
    assert_reads(MICROSOFT, "question=días&unlisted=below", "Lu>Ma|Mi; Mi>Lu|Ma; Ma>Lu|Mi");
}

#[test]
fn surveymonkey_asks_what_not_applicable_means() {
    assert_refused(MONKEY, "Line 4 has \"Never used\" for \"Gym\".");
    let dataset = assert_reads(MONKEY, "unlisted=not-shown", "Gym>Bar>Pool; Bar>Pool");
    assert!(
        long_csv(&dataset)
            .starts_with("ranking,item,rank,Respondent ID,Collector ID,Rate - A,Rate - B,Why\n")
    );
    let translated =
        MONKEY.replace("Respondent ID,Collector ID", "ID du participant,ID du collecteur");
    assert_reads(translated, "unlisted=below", "Gym>Bar>Pool; Bar>Pool|Gym");
}

#[test]
fn odk_digits_are_names_and_missing_items_were_not_shown() {
    let dataset = assert_reads(ODK, "", "3>1>2; 2>3; 1>3>2");
    assert_eq!(dropped(&dataset), ["1 rejected in review"]);
    assert_reads(ODK, "unlisted=below", "3>1>2; 2>3|1; 1>3>2");
}

#[test]
fn kobo_passes_over_ticked_boxes_and_reads_a_question_for_each_place() {
    let ticks = "pets;pets/a;pets/b;crops;_uuid;_index\na b;1;1;x y z;u;1\nb a;1;1;z x y;v;2\n";
    assert_eq!(assert_reads(ticks, "", "x>y>z; z>x>y").format, Format::Kobo);
    let places = "g/_1st_choice;g/_2nd_choice;_uuid;_index\nx;y;u;1\ny;x;v;2\n";
    assert_reads(places, "", "x>y; y>x");
}

#[test]
fn tricot_letters_name_the_items_of_their_row() {
    assert_eq!(assert_asks(TRICOT, "", "question"), ["yield", "taste"]);
    let dataset = assert_reads(TRICOT, "question=yield", "Y>Z>X; Y>X>W");
    assert_eq!(dropped(&dataset), ["1 no best or no worst"]);
    let dataset = assert_reads(TRICOT, "question=taste", "X>Y>Z");
    assert_eq!(dropped(&dataset), ["1 the best is also the worst", "1 no best or no worst"]);
    assert_refused(
        "variety_a,variety_b,variety_c,best,worst\nX,Y,Z,A,D\n",
        "Line 2: \"D\" in the column \"worst\"",
    );
}

#[test]
fn surveyjs_results_are_read_in_any_wrapper() {
    let dataset = assert_reads(SURVEY_JS, "", "3>1>2; 1>2>3");
    assert_eq!(dataset.dropped[0].to_string(), "Dropped 1 answer, at result 2: nothing ranked.");
    assert!(long_csv(&dataset).starts_with("ranking,item,rank,age,has,mood.am\n1,3,1,31,a;b,2\n"));
    let wrapped = [
        format!(r#"{{"ResultCount":3,"Data":{SURVEY_JS}}}"#),
        SURVEY_JS[1..SURVEY_JS.len() - 1].replace("},{", "}\n{"),
        r#"[{"id":1,"json":"{\"q\":[3,1,2]}"},{"id":2,"json":"{\"q\":[1,2,3]}"}]"#.into(),
        "```json\n[[3,1,2],[1,2,3]]\n```\n".into(),
    ];
    wrapped.iter().for_each(|file| _ = assert_reads(file, "", "3>1>2; 1>2>3"));
    assert_asks(r#"[{"q":["a","b"]},{"q":["c","b","a"]},{"q":["b","c"]}]"#, "", "unlisted");
    assert_refused(&SURVEY_JS[..40], "not valid JSON");
}
