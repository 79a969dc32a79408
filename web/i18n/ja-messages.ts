import type { MessageCode } from "../../wasm/messages.ts";
import type { englishFileMessages } from "./en-files.ts";

export const japaneseMessages: Record<MessageCode | keyof typeof englishFileMessages, string> = {
  notAModel:
    'Lamella のモデルではありません。モデルは "format": 1 で始まる JSON オブジェクトです。',
  newerFormat:
    "このモデルの形式 {format} は、この Lamella より新しいものです。Lamella を更新してください。",
  wrongType: "{expected}が必要ですが、{value} が指定されています。",
  notAChoice: "{value} はここでは使えません。次のいずれかを指定してください：{choices}。",
  missingKey: "キー「{key}」がありません。追加してください。",
  unknownKey: "キー「{key}」は不明です。「{suggestion}」の誤りではありませんか。",
  unknownKeyAmong: "キー「{key}」は不明です。ここで使えるキー：{choices}。",
  needsOneOf: "{keys} のうち 1 つだけを指定してください。",
  mustBeAtLeast: "値 {value} は小さすぎます。{limit} 以上にしてください。",
  mustExceed: "値 {value} は小さすぎます。{limit} より大きくしてください。",
  mustBeAtMost: "値 {value} は大きすぎます。{limit} 以下にしてください。",
  mustBeUnder: "値 {value} は大きすぎます。{limit} 未満にしてください。",
  absurdNumber: "値 {value} は構造物としてあり得ません。数値と単位を確認してください。",
  tooFewItems: "リストの要素は {count} 個ですが、{limit} 個以上必要です。",
  tooManyItems: "リストの要素は {count} 個ですが、{limit} 個までです。",
  duplicateName: "{kind}「{name}」が重複しています。どちらかの名前を変えてください。",
  unknownName: "{kind}「{name}」がありません。定義するか、名前を修正してください。",
  didYouMean: "「{suggestion}」の誤りではありませんか。",
  emptyModel: "モデルに節点がありません。形状生成を指定するか、節点と部材を追加してください。",
  tooThick: "断面の外形寸法に対して大きすぎます。小さくしてください。",
  zeroLength: "部材 {member} の両端が同じ位置にあります。節点を動かすか、部材を削除してください。",
  parallelUp: "部材 {member} の「up」が材軸と平行です。材軸と交わる方向を指定してください。",
  beamNeedsInertia:
    "部材 {member} は梁なので、断面「{section}」に Iy、Iz、J が必要です。追加するか、トラスにしてください。",
  trussWithReleases:
    "部材 {member} はトラスで、既にピン接合です。材端解放とばねを削除するか、梁にしてください。",
  releasedSpring:
    "部材 {member} の {direction} に材端解放とばねの両方があります。どちらかにしてください。",
  twoDiaphragms: "節点 {node} が剛床に 2 回指定されています。属せる剛床は 1 つだけです。",
  diaphragmNotLevel:
    "節点 {node} が剛床の代表節点と同じ高さにないため、モーメントが釣り合いません。",
  supportOnDiaphragm:
    "節点 {node} の {direction} は剛床に従うため拘束できません。代表節点 {master} を支持するか、ばねを使ってください。",
  doubledMember: "部材 {member} と {other} は同じ 2 節点を結んでいます。両方とも計算に含まれます。",
  riseTooHigh: "ライズがスパンの半分を超えています。ライズを下げるか、スパンを広げてください。",
  tooManyNodes: "節点数が {count} になり、上限の {limit} を超えます。分割数を減らしてください。",
  lostOverride: "「{name}」は生成されないため、その指定は無効です。",
  removeWithoutGenerator:
    "「remove」は生成された要素を削除する指定ですが、形状生成がありません。削除してください。",
  noFaces: "面荷重には面が必要です。「faces」を追加するか、節点荷重・部材荷重を使ってください。",
  loadOnTruss:
    "部材 {member} はトラスなので、材軸に直交する荷重はそのまま節点に伝わり、曲げは生じません。",
  weightless: "荷重「{name}」は自重を含みますが、密度が指定された材料がありません。",
  negativeMass:
    "「massFrom」の荷重が節点 {node} で上向きになり、質量が負になります。下向きの荷重だけを指定してください。",
  noMass: "動ける質量がありません。密度、「masses」、「massFrom」のいずれかを指定してください。",
  noMassInDirection: "この方向に動ける質量がありません。方向を変えるか、質量を追加してください。",
  noLoad:
    "荷重「{name}」ではどの部材にも応力が生じないため、座屈しません。荷重を追加してください。",
  unequalColumns: "周期は {periods} 個、加速度は {accelerations} 個です。同じ個数にしてください。",
  notAscending: "周期 {value} が直前の値より長くありません。昇順に並べてください。",
  mechanism:
    "不安定構造です。節点 {node} が {direction} 方向に自由に動けます。支点や部材を追加するか、材端解放を減らしてください。",
  unconnected:
    "節点 {node} を {direction} 方向に支えるものがありません。部材につなぐか、支持するか、削除してください。",
  unstable: "多くの箇所で不安定です。支点や部材を追加してください。",
  looseMember: "部材 {member} は材端解放により自由に動けます。解放を減らしてください。",
  loadUnresisted:
    "節点 {node} の {direction} に荷重がありますが、抵抗するものがありません。荷重か材端解放を削除するか、支点を追加してください。",
  inertiaUnresisted:
    "節点 {node} の {direction} に回転慣性がありますが、自由に回転します。慣性を削除するか、回転を拘束してください。",
  spinHeld:
    "部材が材軸まわりに自由に回転できるため、節点 {node} の {direction} を拘束しました。応力には影響しませんが、材軸まわりの回転角は不定です。",
  illConditioned:
    "節点 {node} の {direction} 方向が不安定に近く、結果の有効桁が少ない恐れがあります。支点の不足や極端に剛な部材がないか確認してください。",
  overflow: "節点 {node} の剛性が大きすぎて計算できません。単位を確認してください。",
  beyondYield:
    "部材 {member} の応力度が降伏応力度の {ratio} 倍に達しています。線形解析の適用範囲外です。",
  largeDisplacement: "変位が構造物の大きさの {percent} % に達しており、線形解析の適用範囲外です。",
  fewerModes: "{asked} 個のモードが指定されましたが、このモデルには {found} 個しかありません。",
  massTargetMissed:
    "{modes} 次までに目標質量比 {percent} % に達しませんでした。続けるには「maxModes」を増やしてください。",
  lowMass:
    "有効質量比の合計が {percent} % しかなく、応答を過小評価する恐れがあります。モードを増やすか、残余質量補正を使ってください。",
  beyondTable:
    "周期 {period} s はスペクトル「{name}」の範囲外のため、端の値を使いました。表を延長してください。",
  verticalNotification:
    "告示には上下動のスペクトルがありません。水平動のスペクトルの {scale} 倍を使いました。",
  noBuckling: "この荷重では座屈しません。",
  bucklesUnderLoad: "この荷重の {factor} 倍で、全荷重に達する前に座屈します。",
  trussGoverns:
    "トラス材 {member} が荷重係数 {factor} で個材座屈します。これは表示されたどのモードよりも先です。",
  trussWithoutInertia:
    "トラス材 {member} は圧縮を受けますが、断面に Iy・Iz がないため個材座屈を検討していません。",
  tooManyWaves:
    "高次モードで部材 {member} の波数が表現の限界を超え、荷重係数が過大になる恐れがあります。部材を分割してください。",
  balanceCheck: "自己検証に不合格：反力と荷重の差が荷重の {error} あります。",
  residualCheck: "自己検証に不合格：モードの残差が {error} あります。",
  countCheck: "自己検証に不合格：モードの見落としがないことをスツルム列で確認できませんでした。",
  tooLarge:
    "約 {needed} MB のメモリが必要ですが、上限は {limit} MB です。節点数かモード数を減らしてください。",
  outOfMemory: "メモリが不足しました。節点数かモード数を減らしてください。",
  notFinite: "結果が大きすぎるか小さすぎて計算できません。単位と数値の桁を確認してください。",
  internalError: "Lamella の内部エラーです（{detail}）。モデルを添えて報告してください。",
  "kind.material": "材料",
  "kind.section": "断面",
  "kind.node": "節点",
  "kind.member": "部材",
  "kind.face": "面",
  "kind.group": "グループ",
  "kind.loadCase": "荷重ケース",
  "kind.spectrum": "スペクトル",
  "kind.analysis": "解析",
  "expected.number": "数値",
  "expected.integer": "整数",
  "expected.string": "引用符で囲んだ文字列",
  "expected.boolean": "true または false",
  "expected.array": "[ ] で囲んだリスト",
  "expected.object": "{ } で囲んだオブジェクト",
  "expected.id": "整数または文字列",
  emptyFile: "ファイルが空です。",
  notText: "UTF-8、UTF-16、Shift_JIS のテキストではありません。UTF-8 で保存し直してください。",
  jsonSyntax:
    "{line} 行 {column} 列の「{text}」付近が JSON として正しくありません。カンマ・引用符・括弧の過不足を確認してください。",
  jsonComment: "JSON にコメントは書けませんが、{line} 行目にあります。削除してください。",
  jsonTooDeep: "入れ子が深すぎるため、モデルとして読めません。",
  jsonDuplicate: "キー「{key}」が重複しています（2 つ目は {line} 行目）。1 つにしてください。",
  workerCrashed: "ソルバーが予期せず停止しました。モデルは無事です。「実行」でやり直してください。",
  badPath: "モデルに「{path}」はありません。",
};
